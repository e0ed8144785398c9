#include "app/commands/run_demo.hpp"

#include "app/first_failure.hpp"
#include "app/interrupt.hpp"
#include "app/optional_output.hpp"
#include "app/play/window_loop.hpp"
#include "app/screenshot.hpp"

namespace froblins::app {
namespace {

constexpr std::uint32_t kDefaultHeadlessFrames = 30;

/// Nothing for a headless run. With no display the run becomes one, and leaves a picture if it would leave nothing.
std::unique_ptr<Window> openWindow(DemoOptions& options) {
    if (options.headless) {
        return nullptr;
    }
    try {
        const bool scaleToMonitor = !options.shot.size && !options.isMeasured();
        return std::make_unique<Window>(options.shot.size.value_or(kDefaultSize), scaleToMonitor);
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
    Run(const DemoOptions& options, Window* window, Recorder& recorder, std::optional<OutputFile>& screenshot)
        : options_(options), window_(window), recorder_(recorder), screenshot_(screenshot),
          device_(window != nullptr ? window->withSurface(options.shot.device) : options.shot.device),
          demo_(device_, loadInputs(), options.shot, [this](const FrameRecord& frame) { onFinished(frame); }) {}

    void drawFrames() {
        if (window_ != nullptr) {
            WindowLoop loop(*window_, demo_, history_, options_);
            while (wantsFrame() && loop.turn()) {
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
            Summary summary = describeShot(device_, demo_.options(), demo_.shown());
            summary.text("quality", qualityName(demo_.quality)).object("settings", describeSettings(demo_.settings));
            summary.count("warmup", warmup());
            recorder_.commit(std::move(summary));
            fmt::print("{}", recorder_.table());
        }
    }

private:
    Content loadInputs() const {
        Content content = loadContent(device_.adapter(), options_.shot);
        recorder_.checkNotInputs();
        checkNotAnInput(screenshot_);
        return content;
    }

    std::uint32_t warmup() const { return options_.shot.warmup.value_or(0); }

    void onFinished(const FrameRecord& frame) {
        history_.add(frame);
        if (frame.number >= warmup()) {
            recorder_.add(frame);
        }
    }

    bool wantsFrame() {
        const std::optional<std::uint32_t> frames = options_.shot.frames;
        return !interrupted() && (!frames || demo_.frames().submittedCount() < warmup() + *frames);
    }

    void drawHeadless() {
        const uvec2 size(options_.shot.size.value_or(kDefaultSize));
        const std::uint32_t total = warmup() + *options_.shot.frames;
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
    Recorder& recorder_;
    std::optional<OutputFile>& screenshot_;
    FrameHistory history_;
    gpu::Device device_;
    Demo demo_;
};

} // namespace

void runDemo(const DemoOptions& options) {
    catchInterrupts();
    DemoOptions settled = options;
    const std::unique_ptr<Window> window = openWindow(settled);
    if (!window && !settled.shot.frames) {
        settled.shot.frames = kDefaultHeadlessFrames;
    }
    if (settled.isMeasured() && !settled.shot.settings.names("vsync")) {
        settled.shot.settings.assign("vsync", "off");
    }
    Recorder recorder(settled.recording);
    std::optional<OutputFile> screenshot;
    openIfNamed(screenshot, settled.screenshot);

    Run run(settled, window.get(), recorder, screenshot);
    FirstFailure failure;
    if (failure.attempt([&] { run.drawFrames(); })) {
        failure.attempt([&] { run.saveScreenshot(); });
    }
    failure.attempt([&] { run.saveRecording(); });
    failure.rethrow();
}

} // namespace froblins::app
