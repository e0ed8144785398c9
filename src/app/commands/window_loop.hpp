#pragma once

#include "app/commands/demo_run.hpp"
#include "app/demo/dynamic_resolution.hpp"
#include "app/window/frame_callback.hpp"
#include "app/window/swapchain.hpp"
#include "app/window/window.hpp"

namespace froblins::app {

/// The demo in a window: each iteration takes input, draws a frame and shows it.
class WindowLoop {
public:
    /// Both must outlive it.
    WindowLoop(Window& window, DemoRun& run);

    /// Draws at most one frame. Returns false once the user has asked to leave.
    bool iterate();

private:
    using Clock = std::chrono::steady_clock;

    /// The size to draw at, or nothing while the window is minimised, hidden or without a swapchain.
    std::optional<uvec2> drawableSize();
    void draw(uvec2 size, const Input& input, double seconds);
    /// Shows the frame just submitted, or drops it if the window cannot take it.
    void present();
    void setHidden(bool hidden);
    void moveCameraAndUseTool(const Input& input, uvec2 size, double seconds);
    FrameSteps advance(double seconds);
    void adjustRenderScale();
    void saveScreenshot();

    Window& window_;
    DemoRun& run_;
    Demo& demo_;
    const FrameHistory& history_;
    const DemoOptions& options_;
    Controls& controls_;
    Panel panel_;
    Swapchain swapchain_;
    FrameCallback frameCallback_;
    StepClock clock_;
    float stepFraction_ = 1.0F; ///< Of the latest frame
    DynamicResolution dynamicResolution_;
    Clock::time_point lastIteration_ = Clock::now();
    uvec2 windowSize_{};
    uvec2 presentedSize_{};
    bool minimised_ = false;
    bool hidden_ = false; ///< The compositor has stopped asking for frames
};

} // namespace froblins::app
