#include "app/commands/demo_run.hpp"

#include "app/commands/interrupt.hpp"
#include "app/demo/capacity.hpp"
#include "app/recording/first_failure.hpp"
#include "app/recording/optional_output.hpp"
#include "app/recording/screenshot.hpp"
#include "core/standard_output.hpp"

namespace froblins::app {
namespace {

constexpr std::uint32_t kDefaultHeadlessFrames = 30;

/// A film of a path or the tour runs to its end.
std::uint32_t headlessFrames(const DemoOptions& options, const content::World& world) {
    const std::optional<double> seconds = cameraSeconds(world, resolveCamera(world, options.drawing.camera));
    if (options.video.empty() || !seconds) {
        return kDefaultHeadlessFrames;
    }
    const double frames = (*seconds - options.drawing.startSeconds) * options.framesPerSecond;
    return static_cast<std::uint32_t>(std::max(std::round(frames) - options.drawing.warmup.value_or(0), 1.0));
}

} // namespace

DemoOutputs::DemoOutputs(const DemoOptions& options)
    : film(options.video.empty() ? std::nullopt
                                 : std::optional<Film>(std::in_place, options.video, options.framesPerSecond)),
      recorder(options.recording) {
    openIfNamed(screenshot, options.screenshot, OutputKind::Binary);
}

void failIfFilesAreWanted(const DemoOptions& options) {
    if (options.recording.any() || !options.screenshot.empty() || !options.video.empty()) {
        throw Error("stopped before the first recorded frame, so no file was written");
    }
}

DemoRun::DemoRun(gpu::Device& device, DemoOptions options, DemoOutputs& outputs, std::optional<uvec2> windowSize)
    : options_(std::move(options)), outputs_(outputs), clock_(options_.framesPerSecond),
      demo_(load(device, windowSize.has_value())), controls_(demo_) {
    controls_.showsPanel = options_.panel.value_or(windowSize && !outputs.film);
    controls_.annotates = options_.annotates;
    if (!options_.frozenCamera.empty()) {
        demo_.scene().frozenCamera = stillViewpoint(demo_.scene().world(), options_.frozenCamera);
    }
    if (options_.guideStop) {
        controls_.showGuideStop(*options_.guideStop - 1);
    }
    const uvec2 size = windowSize.value_or(options_.drawing.pictureSize());
    // A window would otherwise hang in its first frame, and a legend would have no counts until its third.
    if (windowSize || controls_.annotates || controls_.guideStop() || demo_.scene().frozenCamera) {
        log::beginJob("Compiling the shaders");
        history_.counts = demo_.rehearse(options_.hasFixedStep() ? 0 : 1, size);
    }
    skipToStart(size);
}

// It completes the options with what only the inputs can tell.
Demo DemoRun::load(gpu::Device& device, bool hasWindow) {
    DrawingOptions& drawing = options_.drawing;
    content::loadRecording(drawing.world);
    Content content = loadContent(device.adapter(), drawing);
    if (!hasWindow && !drawing.frames) {
        drawing.frames = headlessFrames(options_, content.world);
    }
    if (options_.isMeasured() && !drawing.settings.names("vsync")) {
        drawing.settings.assign("vsync", "off");
    }
    if (!options_.frozenCamera.empty()) {
        stillViewpoint(content.world, options_.frozenCamera); // refuses a bad one before the long bakes
    }
    outputs_.recorder.checkNotInputs();
    checkNotAnInput(outputs_.screenshot);
    if (outputs_.film) {
        outputs_.film->prepare(drawing.frames);
    }
    const uvec2 size = drawing.pictureSize();
    const std::uint64_t copies = (drawing.supersample > 1 ? 1 : 0) + (outputs_.film ? 2 : 0);
    fitDrawingMemory(device, drawing, content.world, content.models,
                     {.renderers = {resolveSettings(drawing.settings, device.adapter())},
                      .size = drawing.supersample * size,
                      .readsPicture = outputs_.screenshot || hasWindow,
                      .otherBytes = copies * sizeof(content::Rgba8) * size.x * size.y});
    return {device, std::move(content), drawing, [this](const FrameRecord& frame) { onFinished(frame); }};
}

void DemoRun::skipToStart(uvec2 size) {
    const std::uint64_t steps = options_.drawing.startSteps();
    for (std::uint64_t step = 1; step <= steps && !interrupted(); ++step) {
        demo_.skipFrame(size);
        log::progress("skipping ahead", step, steps);
    }
    demo_.frames().skipIdleTime();
}

void DemoRun::onFinished(const FrameRecord& frame) {
    history_.add(frame);
    controls_.observe(frame);
    FirstFailure failure;
    if (frame.number >= warmup()) {
        failure.attempt([&] { outputs_.recorder.add(frame); });
    }
    if (outputs_.film) {
        failure.attempt([&] { outputs_.film->writeCaptured(); });
    }
    failure.rethrow();
}

bool DemoRun::wantsFrame() {
    const std::optional<std::uint32_t> frames = options_.drawing.frames;
    return !interrupted() && !everyReaderHasLeft() && (!frames || demo_.frames().drawnCount() < warmup() + *frames);
}

void DemoRun::drawFrame(FrameSteps by, uvec2 size, const Panel* panel) {
    gpu::Commands& commands = demo_.record(by, size);
    if (panel != nullptr) {
        panel->record(commands);
    }
    if (outputs_.film && demo_.frames().drawnCount() >= warmup()) {
        outputs_.film->capture(commands, demo_.picture(), filmPicture_);
    }
    demo_.frames().submit();
}

void DemoRun::drawHeadless() {
    const uvec2 size = options_.drawing.pictureSize();
    const LiveScene& scene = demo_.scene();
    std::optional<Panel> panel;
    if (controls_.showsAnnotations() || controls_.guideStop() || scene.split || scene.frozenCamera) {
        panel.emplace(controls_);
    }
    // Labels alone keep their share of a large picture.
    const float scale = controls_.showsPanel ? 1.0F : std::max(static_cast<float>(size.y) / kDefaultSize.y, 1.0F);
    while (wantsFrame()) {
        if (panel) {
            panel->update(history_, {}, size, options_.panelScale.value_or(std::min(scale, 4.0F)));
        }
        drawFrame(nextFixedSteps(), size, panel ? &*panel : nullptr);
        log::progress("drawing", demo_.frames().drawnCount(), warmup() + *options_.drawing.frames);
    }
}

void DemoRun::finishFrames() {
    demo_.frames().drain();
    if (outputs_.recorder.frameCount() == 0) {
        failIfFilesAreWanted(options_);
    }
}

void DemoRun::saveScreenshot() {
    if (std::optional<OutputFile>& file = outputs_.screenshot) {
        file->write(content::encodePng(readPicture(demo_.picture())));
        file->commit();
        log::info("screenshot: {}", file->path().string());
    }
}

void DemoRun::saveRecording() {
    controls_.finishRecording();
    MetricsRecorder& recorder = outputs_.recorder;
    if (recorder.frameCount() == 0) {
        return;
    }
    Summary summary = demo_.describe();
    summary.count("warmup", warmup());
    recorder.commit(std::move(summary));
    if (!everyReaderHasLeft()) {
        writeResult(recorder.table());
    }
    if (const Path& timings = options_.recording.timings; !timings.empty() && !destinationOf(timings).isStream) {
        log::info("`froblins report {} -o report.html` makes a page of charts from the timings.", timings.string());
    }
}

void DemoRun::saveFilm() {
    if (outputs_.film) {
        outputs_.film->finish();
    }
}

} // namespace froblins::app
