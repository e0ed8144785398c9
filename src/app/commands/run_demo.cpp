#include "app/commands/run_demo.hpp"

#include "app/commands/interrupt.hpp"
#include "app/commands/window_loop.hpp"
#include "app/demo/capacity.hpp"
#include "app/recording/first_failure.hpp"
#include "app/recording/optional_output.hpp"
#include "app/recording/screenshot.hpp"
#include "core/standard_output.hpp"

namespace froblins::app {
namespace {

constexpr std::uint32_t kDefaultHeadlessFrames = 30;

/// Nothing for a headless run. With no display the run becomes one, and leaves a picture if it would leave nothing.
std::unique_ptr<Window> openWindow(DemoOptions& options) {
    if (options.headless) {
        return nullptr;
    }
    try {
        const bool scaleToMonitor = !options.drawing.size && !options.isMeasured();
        return std::make_unique<Window>(options.drawing.size.value_or(kDefaultSize), scaleToMonitor);
    } catch (const NoDisplay& reason) {
        log::info("There is no display ({}), so this run is headless.", reason.what());
        if (options.screenshot.empty() && !options.recording.any()) {
            options.screenshot = unusedScreenshotPath();
        }
        return nullptr;
    }
}

/// One run of the demo, from its open files to its closing table.
class Run {
public:
    Run(const DemoOptions& options, Window* window, MetricsRecorder& recorder, std::optional<OutputFile>& screenshot)
        : options_(options), window_(window), recorder_(recorder), screenshot_(screenshot),
          device_(window != nullptr ? window->withSurface(options.drawing.device) : options.drawing.device),
          demo_(device_, loadInputs(), options.drawing, [this](const FrameRecord& frame) { onFinished(frame); }) {}

    void drawFrames() {
        if (window_ != nullptr) {
            WindowLoop loop(*window_, demo_, history_, options_);
            while (wantsFrame() && loop.iterate()) {
            }
        } else {
            drawHeadless();
        }
        demo_.frames().drain();
        if (recorder_.frameCount() == 0 && (options_.recording.any() || screenshot_)) {
            throw Error("stopped before the first recorded frame, so no file was written");
        }
    }

    void saveScreenshot() {
        if (screenshot_) {
            screenshot_->write(content::encodePng(readPicture(demo_.picture())));
            screenshot_->commit();
            log::info("screenshot: {}", screenshot_->path().string());
        }
    }

    /// It asks nothing of the device, which may be lost by now.
    void saveRecording() {
        if (recorder_.frameCount() > 0) {
            Summary summary = describeDrawing(device_, demo_.options(), demo_.lastFrame());
            summary.text("quality", qualityName(demo_.quality)).object("settings", describeSettings(demo_.settings));
            summary.count("warmup", warmup());
            recorder_.commit(std::move(summary));
            if (!everyReaderHasLeft()) {
                writeResult(recorder_.table());
            }
        }
    }

private:
    Content loadInputs() const {
        Content content = loadContent(device_.adapter(), options_.drawing);
        recorder_.checkNotInputs();
        checkNotAnInput(screenshot_);
        const DrawingOptions& drawing = options_.drawing;
        fitDrawingMemory(device_, drawing, content.world, content.models,
                         {.renderers = {resolveSettings(drawing.settings, device_.adapter())},
                          .size = drawing.size.value_or(kDefaultSize),
                          .readsPicture = screenshot_ || window_ != nullptr});
        return content;
    }

    std::uint32_t warmup() const { return options_.drawing.warmup.value_or(0); }

    void onFinished(const FrameRecord& frame) {
        history_.add(frame);
        if (frame.number >= warmup()) {
            recorder_.add(frame);
        }
    }

    bool wantsFrame() {
        const std::optional<std::uint32_t> frames = options_.drawing.frames;
        return !interrupted() && !everyReaderHasLeft() &&
               (!frames || demo_.frames().submittedCount() < warmup() + *frames);
    }

    void drawHeadless() {
        const uvec2 size(options_.drawing.size.value_or(kDefaultSize));
        const std::uint32_t total = warmup() + *options_.drawing.frames;
        Controls controls(demo_);
        std::optional<Panel> panel;
        if (options_.panel.value_or(false)) {
            panel.emplace(device_);
        }
        while (wantsFrame()) {
            if (panel) {
                panel->update(controls, history_, {}, size, options_.panelScale.value_or(1.0F));
            }
            gpu::Commands& commands = demo_.record({}, size);
            if (panel) {
                panel->record(commands, demo_.picture());
            }
            demo_.frames().submit();
            const std::uint64_t done = demo_.frames().submittedCount();
            if (100 * done / total != 100 * (done - 1) / total) {
                log::progress("drawing", done, total);
            }
        }
    }

    const DemoOptions& options_;
    Window* window_;
    MetricsRecorder& recorder_;
    std::optional<OutputFile>& screenshot_;
    FrameHistory history_;
    gpu::Device device_;
    Demo demo_;
};

} // namespace

void runDemo(const DemoOptions& options) {
    catchInterrupts();
    DemoOptions resolved = options;
    content::loadRecording(resolved.drawing.world);
    const std::unique_ptr<Window> window = openWindow(resolved);
    if (!window && !resolved.drawing.frames) {
        resolved.drawing.frames = kDefaultHeadlessFrames;
    }
    if (resolved.isMeasured() && !resolved.drawing.settings.names("vsync")) {
        resolved.drawing.settings.assign("vsync", "off");
    }
    MetricsRecorder recorder(resolved.recording);
    std::optional<OutputFile> screenshot;
    openIfNamed(screenshot, resolved.screenshot, OutputKind::Binary);

    Run run(resolved, window.get(), recorder, screenshot);
    FirstFailure failure;
    if (failure.attempt([&] { run.drawFrames(); })) {
        failure.attempt([&] { run.saveScreenshot(); });
    }
    failure.attempt([&] { run.saveRecording(); });
    failure.rethrow();
}

} // namespace froblins::app
