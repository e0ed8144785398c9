#pragma once

#include <functional>

#include "app/panel/canvas.hpp"
#include "app/window/swapchain.hpp"
#include "app/window/window.hpp"

namespace froblins::app {

/// Shows the window at once, with the progress of the start. It draws with a Vulkan device of its own, so it shares
/// no queue and no lock with the thread that loads. Destroy it before the demo makes its swapchain and its panel.
class LoadingScreen {
public:
    /// The window must outlive it. `scale` is as the panel's.
    LoadingScreen(Window& window, gpu::DeviceOptions device, float scale);

    /// Runs `load` on another thread, and rethrows what it throws. Keys that are pressed meanwhile wait for the demo.
    /// If the user quits first, it calls `abandon`, which must end the program.
    void showDuring(const std::function<void()>& load, const std::function<void()>& abandon);

private:
    void draw();

    Window& window_;
    float scale_;
    gpu::Device device_;
    Canvas canvas_;
    gpu::Image picture_;
    gpu::Commands commands_;
    Swapchain swapchain_;
};

} // namespace froblins::app
