#pragma once

#include <memory>

struct GLFWwindow;
struct wl_callback;
struct wl_surface;

namespace froblins::app {

/// Wayland's signal that the compositor has used a frame and wants the next. It never comes for a hidden window, and
/// with vsync vkQueuePresentKHR() waits for it with no timeout. Asking for it too tells the program when presenting
/// would block. On any other window system nothing is ever pending.
class FrameCallback {
public:
    explicit FrameCallback(GLFWwindow* window);
    FrameCallback(const FrameCallback&) = delete;
    FrameCallback& operator=(const FrameCallback&) = delete;

    /// Call it just before presenting, which sends the request along with the frame.
    void request();
    void cancel() { pending_.reset(); }

    bool isPending() const { return pending_ != nullptr; }
    /// Handles the window's events until the callback comes, for this long at most. Returns whether none is pending.
    bool wait(double seconds) const;

private:
    wl_surface* surface_;
    std::unique_ptr<wl_callback, void (*)(wl_callback*)> pending_;
};

} // namespace froblins::app
