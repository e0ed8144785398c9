#include "app/commands/run_demo.hpp"

#include "app/commands/interrupt.hpp"
#include "app/commands/loading_screen.hpp"
#include "app/commands/window_loop.hpp"
#include "app/recording/first_failure.hpp"
#include "app/recording/optional_output.hpp"
#include "app/recording/screenshot.hpp"

namespace froblins::app {
namespace {

/// Nothing for a headless run. With no display the run becomes one, and leaves a picture if it would leave nothing.
std::unique_ptr<Window> openWindow(DemoOptions& options, DemoOutputs& outputs) {
    if (options.headless) {
        return nullptr;
    }
    try {
        const bool scaleToMonitor = !options.drawing.size && !options.isMeasured();
        return std::make_unique<Window>(options.drawing.pictureSize(), scaleToMonitor);
    } catch (const NoDisplay& reason) {
        log::info("There is no display ({}), so this run is headless.", reason.what());
        if (options.screenshot.empty() && !options.recording.any() && !outputs.film) {
            options.screenshot = unusedScreenshotPath();
            openIfNamed(outputs.screenshot, options.screenshot, OutputKind::Binary);
        }
        return nullptr;
    }
}

/// The thread that loads cannot be stopped, and nothing has been recorded yet.
[[noreturn]] void abandonLoading(const DemoOptions& options) {
    try {
        failIfFilesAreWanted(options);
    } catch (const Error& error) {
        log::info("froblins: {}", error.what());
        exitAtOnce(EXIT_FAILURE);
    }
    exitAtOnce(EXIT_SUCCESS);
}

void drawAndSave(DemoRun& run, const std::function<void()>& draw) {
    FirstFailure failure;
    if (failure.attempt(draw) && failure.attempt([&] { run.finishFrames(); })) {
        failure.attempt([&] { run.saveScreenshot(); });
    }
    failure.attempt([&] { run.saveFilm(); });
    failure.attempt([&] { run.saveRecording(); });
    failure.rethrow();
}

void runInWindow(Window& window, const DemoOptions& options, DemoOutputs& outputs) {
    std::optional<LoadingScreen> loadingScreen(std::in_place, window, options.drawing.device,
                                               options.panelScale.value_or(window.contentScale()));
    gpu::Device device(window.withSurface(options.drawing.device));
    std::optional<DemoRun> run;
    const uvec2 size = glm::max(window.size(), 1U);
    loadingScreen->showDuring([&] { run.emplace(device, options, outputs, size); }, [&] { abandonLoading(options); });
    loadingScreen.reset();

    drawAndSave(*run, [&] {
        WindowLoop loop(window, *run);
        while (run->wantsFrame() && loop.iterate()) {
        }
    });
}

} // namespace

void runDemo(const DemoOptions& options) {
    catchInterrupts();
    DemoOptions resolved = options;
    DemoOutputs outputs(resolved);
    if (const std::unique_ptr<Window> window = openWindow(resolved, outputs)) {
        runInWindow(*window, resolved, outputs);
        return;
    }
    gpu::Device device(resolved.drawing.device);
    DemoRun run(device, resolved, outputs, std::nullopt);
    drawAndSave(run, [&] { run.drawHeadless(); });
}

} // namespace froblins::app
