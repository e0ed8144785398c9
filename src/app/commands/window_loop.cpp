#include "app/commands/window_loop.hpp"

#include "app/camera/ground_pick.hpp"
#include "app/controls/keys.hpp"
#include "app/recording/screenshot.hpp"
#include "core/log.hpp"

namespace froblins::app {
namespace {

constexpr double kMaxFlightSeconds = 0.25;  // in one frame, so that a stall does not fling the camera
constexpr double kHiddenAfterSeconds = 0.5; // without a frame callback
constexpr float kFastFlight = 4.0F;
constexpr float kLookGain = 2.0F; // a drag over the picture's height turns by this many fields of view

} // namespace

WindowLoop::WindowLoop(Window& window, DemoRun& run)
    : window_(window), run_(run), demo_(run.demo()), history_(run.history()), options_(run.options()),
      controls_(run.controls()), panel_(controls_), swapchain_(demo_.device()), frameCallback_(window.handle()) {
    const SettingsRequest& asked = options_.drawing.settings;
    controls_.scalesAutomatically =
        demo_.device().adapter().isCpu() && !asked.quality && !asked.names("render-scale") && !options_.isMeasured();
    if (crowd::Replay* const replay = demo_.scene().replay()) {
        replay->loops = !options_.hasFixedStep();
    }
    demo_.frames().skipIdleTime();
}

bool WindowLoop::iterate() {
    demo_.frames().throttle();
    const Input input = window_.poll();
    const Clock::time_point now = Clock::now();
    const double seconds = std::chrono::duration<double>(now - std::exchange(lastIteration_, now)).count();
    for (const KeyPress& key : input.keys) {
        pressKey(controls_, key);
    }
    if (std::exchange(controls_.requests.fullScreen, false)) {
        window_.setFullScreen(!window_.isFullScreen());
        controls_.announce("full-screen", window_.isFullScreen() ? "on" : "off");
    }
    if (!controls_.requests.clipboard.empty()) {
        window_.setClipboard(std::exchange(controls_.requests.clipboard, ""));
    }

    if (const std::optional<uvec2> size = drawableSize()) {
        draw(*size, input, seconds);
    } else {
        demo_.frames().drain();
        window_.idle();
        demo_.frames().skipIdleTime();
    }
    return !controls_.requests.quit && !window_.isClosing();
}

std::optional<uvec2> WindowLoop::drawableSize() {
    const uvec2 size = window_.size();
    const bool minimised = size.x == 0 || size.y == 0;
    if (std::exchange(minimised_, minimised) != minimised) {
        log::info("minimised: {}", minimised ? "on" : "off");
    }
    // A compositor may wait for a frame of the new size, and a new swapchain's first frame never blocks.
    if (size != std::exchange(windowSize_, size) && !minimised) {
        frameCallback_.cancel();
    }
    setHidden(hidden_ && frameCallback_.isPending());
    return minimised || hidden_ ? std::nullopt : swapchain_.prepare(size, demo_.settings.vsync);
}

void WindowLoop::setHidden(bool hidden) {
    if (std::exchange(hidden_, hidden) != hidden) {
        log::info("hidden: {}", hidden ? "on" : "off");
    }
}

void WindowLoop::draw(uvec2 size, const Input& input, double seconds) {
    panel_.update(history_, input, size, options_.panelScale.value_or(window_.contentScale()));
    moveCameraAndUseTool(input, size, seconds);
    adjustRenderScale();

    const FrameSteps by = advance(seconds);
    stepFraction_ = by.fraction;
    run_.drawFrame(by, size, &panel_);
    present();

    if (std::exchange(controls_.requests.screenshot, false)) {
        saveScreenshot();
    }
}

void WindowLoop::present() {
    // The GPU is already drawing the frame during these waits.
    if (frameCallback_.isPending()) {
        demo_.frames().throttle(); // a slow previous frame delays the callback too, and must not count as hidden
    }
    if (!frameCallback_.wait(kHiddenAfterSeconds)) {
        setHidden(true);
        return;
    }
    const std::optional<Swapchain::Target> target = swapchain_.acquire();
    if (!target) {
        return;
    }
    demo_.frames().submitPresentCopy(demo_.picture(), *target->image, target->acquired, target->drawn);
    if (demo_.settings.vsync) {
        frameCallback_.request();
    }
    if (!swapchain_.present(*target)) {
        frameCallback_.cancel();
    } else if (const uvec2 size = target->image->size(); std::exchange(presentedSize_, size) != size) {
        log::info("size: {}x{}", size.x, size.y);
    }
}

void WindowLoop::moveCameraAndUseTool(const Input& input, uvec2 size, double seconds) {
    CameraController& camera = demo_.scene().camera();
    if (input.flight != vec3(0.0F)) {
        const auto flown = static_cast<float>(std::min(seconds, kMaxFlightSeconds));
        camera.fly((input.fast ? kFastFlight : 1.0F) * flown * input.flight);
    }
    if (panel_.hasMouse()) {
        return;
    }
    if (input.wheel != 0.0F) {
        camera.zoom(input.wheel);
    }
    const bool looks = input.wasHeld[Input::kRight] || (controls_.tool() == Tool::Look && input.wasHeld[Input::kLeft]);
    if (looks && input.motion != vec2(0.0F)) {
        camera.look(-kLookGain * glm::radians(camera.view().fovDegrees) * input.motion / static_cast<float>(size.y));
    }
    if (controls_.tool() != Tool::Look && (input.held[Input::kLeft] || input.wasHeld[Input::kLeft])) {
        if (const auto ground = pickGround(camera.view(), input.cursor, size, demo_.scene().world().terrain)) {
            controls_.useTool(*ground, input.wasHeld[Input::kLeft]);
        }
    }
}

FrameSteps WindowLoop::advance(double seconds) {
    if (std::exchange(controls_.requests.step, false)) {
        controls_.announce("step", std::to_string(demo_.scene().crowd().stepCount() + 1));
        return {.steps = 1, .fraction = stepFraction_};
    }
    if (controls_.isPaused()) {
        return {.steps = 0, .fraction = stepFraction_};
    }
    return options_.hasFixedStep() ? run_.nextFixedSteps() : clock_.advance(seconds, history_.stepMs);
}

void WindowLoop::adjustRenderScale() {
    if (!controls_.scalesAutomatically || controls_.isMeasuring() || history_.frameMs.empty()) {
        return;
    }
    if (const std::optional<float> scale =
            dynamicResolution_.observe(history_.frameMs.back(), demo_.settings.renderScale)) {
        demo_.settings.renderScale = *scale;
        controls_.remeasure();
        log::info("render-scale: {}", *scale);
    }
}

void WindowLoop::saveScreenshot() {
    const std::string png = content::encodePng(readPicture(demo_.picture()));
    const Path path = unusedScreenshotPath();
    try {
        writeFile(path, png);
        controls_.announce("screenshot", path.string());
    } catch (const Error& error) { // a folder that cannot be written is no reason to end the demo
        controls_.announce("refused", error.what());
    }
}

} // namespace froblins::app
