#include "app/commands/window_loop.hpp"

#include "app/camera/ground_pick.hpp"
#include "app/controls/keys.hpp"
#include "app/recording/screenshot.hpp"
#include "core/log.hpp"

namespace froblins::app {
namespace {

constexpr double kMaxFlightSeconds = 0.25; // in one frame, so that a stall does not fling the camera
constexpr float kFastFlight = 4.0F;
constexpr float kLookGain = 2.0F; // a drag over the picture's height turns by this many fields of view

} // namespace

WindowLoop::WindowLoop(Window& window, Demo& demo, const FrameHistory& history, const DemoOptions& options)
    : window_(window), demo_(demo), history_(history), options_(options), controls_(demo), panel_(demo.device()),
      swapchain_(demo.device()) {
    const SettingsRequest& asked = options.drawing.settings;
    controls_.showsPanel = options.panel.value_or(true);
    controls_.scalesAutomatically =
        demo.device().adapter().isCpu() && !asked.quality && !asked.names("render-scale") && !options.isMeasured();
    window.show();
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

    const uvec2 size = window_.size();
    const bool minimised = size.x == 0 || size.y == 0;
    if (std::exchange(minimised_, minimised) != minimised) {
        log::info("minimised: {}", minimised ? "on" : "off");
    }
    if (minimised) {
        demo_.frames().drain();
        window_.idle();
        demo_.frames().skipIdleTime();
    } else if (const std::optional<Swapchain::Target> target = swapchain_.acquire(size, demo_.settings.vsync)) {
        draw(*target, input, seconds);
    }
    return !controls_.requests.quit && !window_.isClosing();
}

void WindowLoop::draw(const Swapchain::Target& target, const Input& input, double seconds) {
    const uvec2 size = target.image->size();
    panel_.update(controls_, history_, input, size, options_.panelScale.value_or(window_.contentScale()));
    moveCameraAndUseTool(input, size, seconds);
    adjustRenderScale();

    gpu::Commands& commands = demo_.record(advance(seconds), size);
    panel_.record(commands, demo_.picture());
    commands.beginPass(kPresentPass);
    commands.blit(demo_.picture(), *target.image, VK_FILTER_NEAREST);
    commands.transition(*target.image, gpu::kPresent);
    demo_.frames().submit(target.acquired, target.drawn);
    swapchain_.present(target);

    if (std::exchange(presentedSize_, size) != size) {
        log::info("size: {}x{}", size.x, size.y);
    }
    if (std::exchange(controls_.requests.screenshot, false)) {
        saveScreenshot();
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
    const bool fixedSteps = options_.drawing.frames.has_value();
    if (std::exchange(controls_.requests.step, false)) {
        controls_.announce("step", std::to_string(demo_.scene().crowd().stepCount() + 1));
        return {.steps = 1, .fraction = clock_.fraction()};
    }
    if (controls_.isPaused()) {
        return {.steps = 0, .fraction = clock_.fraction()};
    }
    return fixedSteps ? FrameSteps{} : clock_.advance(seconds, history_.stepMs);
}

void WindowLoop::adjustRenderScale() {
    if (!controls_.scalesAutomatically || history_.frameMs.empty()) {
        return;
    }
    if (const std::optional<float> scale =
            dynamicResolution_.observe(history_.frameMs.back(), demo_.settings.renderScale)) {
        demo_.settings.renderScale = *scale;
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
