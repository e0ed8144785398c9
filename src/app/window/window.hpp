#pragma once

#include <deque>
#include <memory>

#include "app/window/input.hpp"
#include "gpu/device.hpp"

struct GLFWwindow;

namespace froblins::app {

/// There is no display to open a window on.
class NoDisplay : public Error {
public:
    using Error::Error;
};

/// A GLFW window, hidden until show(), and its input. A program has one at a time.
class Window {
public:
    /// With `scaleToMonitor`, `size` grows on a HiDPI screen. Throws NoDisplay.
    Window(ivec2 size, bool scaleToMonitor);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    /// Adds what a device needs in order to present here. The window must outlive that device.
    gpu::DeviceOptions withSurface(gpu::DeviceOptions options) const;

    GLFWwindow* handle() const { return window_.get(); }

    void show();
    void setFullScreen(bool fullScreen);
    bool isFullScreen() const;
    bool isClosing() const;

    /// In pixels; 0x0 while minimised.
    uvec2 size() const;
    /// How much larger than usual this screen wants text to be.
    float contentScale() const;

    /// Takes events up to the next change of a mouse button, so that no click is lost between two slow frames.
    Input poll();
    /// Sleeps until there is an event, or for a moment.
    void idle();
    /// Whether the window is closing, or Escape is the next key for poll(). The events stay where they are.
    bool isQuitPending();

    void setClipboard(const std::string& text);

private:
    struct Event {
        enum class Kind { Key, Flight, Move, Button, Wheel } kind;
        KeyPress key;
        vec3 value{}; ///< A flight's direction, the cursor, the wheel in y, or a button in x and its state in y
    };
    struct Library {
        Library();
        ~Library();
    };

    void listen();
    void onKey(int key, int scancode, int action, int modifiers);
    vec2 pixelsAt(vec2 cursor) const;

    Library library_;
    std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> window_;
    std::deque<Event> events_;
    Input last_;
    ivec4 windowedArea_{};
};

} // namespace froblins::app
