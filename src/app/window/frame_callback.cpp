#include "app/window/frame_callback.hpp"

#include <GLFW/glfw3.h>
#include <dlfcn.h>
#include <wayland-client.h>

#include <cstdint>

namespace froblins::app {
namespace {

/// Null unless the window is on Wayland. The function is looked up, since a GLFW built for X11 alone lacks it.
wl_surface* waylandSurfaceOf(GLFWwindow* window) {
    const auto get = reinterpret_cast<wl_surface* (*)(GLFWwindow*)>(dlsym(RTLD_DEFAULT, "glfwGetWaylandWindow"));
    return get == nullptr ? nullptr : get(window);
}

} // namespace

FrameCallback::FrameCallback(GLFWwindow* window)
    : surface_(waylandSurfaceOf(window)), pending_(nullptr, wl_callback_destroy) {}

void FrameCallback::request() {
    static constexpr wl_callback_listener kListener{
        .done = [](void* self, wl_callback*, std::uint32_t) { static_cast<FrameCallback*>(self)->cancel(); }};
    if (surface_ != nullptr) {
        pending_.reset(wl_surface_frame(surface_));
        wl_callback_add_listener(pending_.get(), &kListener, this);
    }
}

bool FrameCallback::wait(double seconds) const {
    const double deadline = glfwGetTime() + seconds;
    if (isPending()) {
        glfwPollEvents(); // waiting first could sleep after handling a callback that was already queued
    }
    for (double left = seconds; isPending() && left > 0.0; left = deadline - glfwGetTime()) {
        glfwWaitEventsTimeout(left);
    }
    return !isPending();
}

} // namespace froblins::app
