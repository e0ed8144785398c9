#include "app/window/window.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <cctype>
#include <optional>

namespace froblins::app {
namespace {

constexpr double kIdleSeconds = 0.1;

struct FlightKey {
    int key;
    vec3 direction;
};

/// By their place on the keyboard, whatever its layout prints on them.
const std::array<FlightKey, 10> kFlightKeys = {{{GLFW_KEY_W, {0, 0, 1}},
                                                {GLFW_KEY_S, {0, 0, -1}},
                                                {GLFW_KEY_A, {-1, 0, 0}},
                                                {GLFW_KEY_D, {1, 0, 0}},
                                                {GLFW_KEY_Q, {0, -1, 0}},
                                                {GLFW_KEY_E, {0, 1, 0}},
                                                {GLFW_KEY_UP, {0, 0, 1}},
                                                {GLFW_KEY_DOWN, {0, 0, -1}},
                                                {GLFW_KEY_LEFT, {-1, 0, 0}},
                                                {GLFW_KEY_RIGHT, {1, 0, 0}}}};

std::string lastError() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description == nullptr ? "no reason given" : description;
}

/// Letters follow the layout where it is Latin. Digits and punctuation arrive as characters instead.
std::string nameOf(int key, int scancode) {
    using Named = std::pair<int, std::string_view>;
    constexpr std::array<Named, 10> kNamed = {{{GLFW_KEY_SPACE, "Space"},
                                               {GLFW_KEY_ENTER, "Enter"},
                                               {GLFW_KEY_KP_ENTER, "Enter"},
                                               {GLFW_KEY_TAB, "Tab"},
                                               {GLFW_KEY_ESCAPE, "Escape"},
                                               {GLFW_KEY_BACKSPACE, "Backspace"},
                                               {GLFW_KEY_PAGE_UP, "PageUp"},
                                               {GLFW_KEY_PAGE_DOWN, "PageDown"},
                                               {GLFW_KEY_HOME, "Home"},
                                               {GLFW_KEY_END, "End"}}};
    if (const auto* const named = std::ranges::find(kNamed, key, &Named::first); named != kNamed.end()) {
        return std::string(named->second);
    }
    if (key >= GLFW_KEY_F1 && key <= GLFW_KEY_F12) {
        return fmt::format("F{}", key - GLFW_KEY_F1 + 1);
    }
    const char* printed = key == GLFW_KEY_UNKNOWN ? nullptr : glfwGetKeyName(key, scancode);
    const auto first = static_cast<unsigned char>(printed == nullptr ? '\0' : printed[0]);
    if (std::isalpha(first) != 0) {
        return {static_cast<char>(std::toupper(first))};
    }
    const bool isLetterPlace = key >= GLFW_KEY_A && key <= GLFW_KEY_Z;
    return isLetterPlace && std::ispunct(first) == 0 ? std::string{static_cast<char>(key)} : "";
}

/// The monitor that holds a point of the desktop, or else the main one.
GLFWmonitor* monitorAt(ivec2 point) {
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (GLFWmonitor* monitor : std::span(monitors, count)) {
        ivec4 area;
        glfwGetMonitorWorkarea(monitor, &area.x, &area.y, &area.z, &area.w);
        if (point.x >= area.x && point.y >= area.y && point.x < area.x + area.z && point.y < area.y + area.w) {
            return monitor;
        }
    }
    return glfwGetPrimaryMonitor();
}

Window& ownerOf(GLFWwindow* window) {
    return *static_cast<Window*>(glfwGetWindowUserPointer(window));
}

} // namespace

Window::Library::Library() {
    if (glfwInit() != GLFW_TRUE) {
        throw NoDisplay("{}", lastError());
    }
}

Window::Library::~Library() {
    glfwTerminate();
}

Window::Window(ivec2 size, bool scaleToMonitor) : window_(nullptr, glfwDestroyWindow) {
    glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, scaleToMonitor ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHint(GLFW_COCOA_RETINA_FRAMEBUFFER, scaleToMonitor ? GLFW_TRUE : GLFW_FALSE);
    window_.reset(glfwCreateWindow(size.x, size.y, "Froblins", nullptr, nullptr));
    if (!window_) {
        throw Error("cannot open a window: {}", lastError());
    }
    listen();
}

void Window::listen() {
    GLFWwindow* const window = window_.get();
    glfwSetWindowUserPointer(window, this);
    glfwSetKeyCallback(window, [](GLFWwindow* from, int key, int scancode, int action, int modifiers) {
        ownerOf(from).onKey(key, scancode, action, modifiers);
    });
    glfwSetCharCallback(window, [](GLFWwindow* from, unsigned int code) {
        const auto letter = static_cast<unsigned char>(code);
        if (letter == code && (std::isdigit(letter) != 0 || std::ispunct(letter) != 0)) {
            ownerOf(from).events_.push_back({.kind = Event::Kind::Key, .key = {{static_cast<char>(letter)}}});
        }
    });
    glfwSetCursorPosCallback(window, [](GLFWwindow* from, double x, double y) {
        ownerOf(from).events_.push_back({.kind = Event::Kind::Move, .value = {x, y, 0.0}});
    });
    glfwSetMouseButtonCallback(window, [](GLFWwindow* from, int button, int action, int) {
        if (button == GLFW_MOUSE_BUTTON_LEFT || button == GLFW_MOUSE_BUTTON_RIGHT) {
            const std::size_t which = button == GLFW_MOUSE_BUTTON_LEFT ? Input::kLeft : Input::kRight;
            ownerOf(from).events_.push_back({.kind = Event::Kind::Button, .value = {which, action == GLFW_PRESS, 0}});
        }
    });
    glfwSetScrollCallback(window, [](GLFWwindow* from, double, double y) {
        ownerOf(from).events_.push_back({.kind = Event::Kind::Wheel, .value = {0.0, y, 0.0}});
    });
}

void Window::onKey(int key, int scancode, int action, int modifiers) {
    if (action != GLFW_PRESS) {
        return;
    }
    if (const auto* flight = std::ranges::find(kFlightKeys, key, &FlightKey::key); flight != kFlightKeys.end()) {
        events_.push_back({.kind = Event::Kind::Flight, .value = flight->direction});
    } else if (std::string name = nameOf(key, scancode); !name.empty()) {
        events_.push_back({.kind = Event::Kind::Key, .key = {std::move(name), (modifiers & GLFW_MOD_CONTROL) != 0}});
    }
}

/// GLFW reports the cursor in the desktop's units, which on some HiDPI systems are larger than pixels.
vec2 Window::pixelsAt(vec2 cursor) const {
    ivec2 units;
    glfwGetWindowSize(window_.get(), &units.x, &units.y);
    return cursor * vec2(size()) / vec2(glm::max(units, 1));
}

gpu::DeviceOptions Window::withSurface(gpu::DeviceOptions options) const {
    std::uint32_t count = 0;
    const char** extensions = glfwGetRequiredInstanceExtensions(&count);
    if (extensions == nullptr) {
        throw gpu::VulkanError(VK_ERROR_INCOMPATIBLE_DRIVER, "opening a window");
    }
    options.instanceExtensions.assign(extensions, extensions + count);
    options.createSurface = [window = window_.get()](VkInstance instance) {
        VkSurfaceKHR surface = VK_NULL_HANDLE;
        gpu::check(glfwCreateWindowSurface(instance, window, nullptr, &surface), "opening a window");
        return surface;
    };
    return options;
}

void Window::show() {
    glfwShowWindow(window_.get());
}

void Window::setFullScreen(bool fullScreen) {
    ivec4& area = windowedArea_;
    if (!fullScreen) {
        glfwSetWindowMonitor(window_.get(), nullptr, area.x, area.y, area.z, area.w, GLFW_DONT_CARE);
        return;
    }
    glfwGetWindowPos(window_.get(), &area.x, &area.y);
    glfwGetWindowSize(window_.get(), &area.z, &area.w);
    if (GLFWmonitor* monitor = monitorAt({area.x + area.z / 2, area.y + area.w / 2})) {
        const GLFWvidmode& mode = *glfwGetVideoMode(monitor);
        glfwSetWindowMonitor(window_.get(), monitor, 0, 0, mode.width, mode.height, mode.refreshRate);
    }
}

bool Window::isFullScreen() const {
    return glfwGetWindowMonitor(window_.get()) != nullptr;
}

bool Window::isClosing() const {
    return glfwWindowShouldClose(window_.get()) == GLFW_TRUE;
}

uvec2 Window::size() const {
    ivec2 size(0);
    if (glfwGetWindowAttrib(window_.get(), GLFW_ICONIFIED) == GLFW_FALSE) {
        glfwGetFramebufferSize(window_.get(), &size.x, &size.y);
    }
    return size;
}

float Window::contentScale() const {
    float scale = 1.0F;
    glfwGetWindowContentScale(window_.get(), &scale, nullptr);
    return scale;
}

Input Window::poll() {
    glfwPollEvents();
    Input input{.cursor = last_.cursor, .held = last_.held, .wasHeld = last_.held};
    std::optional<vec2> cursor;
    while (!events_.empty() && input.held == input.wasHeld) {
        const Event event = std::move(events_.front());
        events_.pop_front();
        switch (event.kind) {
        case Event::Kind::Key:
            input.keys.push_back(event.key);
            break;
        case Event::Kind::Flight: // a tap counts even if it is over before the frame
            input.flight += event.value;
            break;
        case Event::Kind::Move:
            cursor = event.value;
            break;
        case Event::Kind::Wheel:
            input.wheel += event.value.y;
            break;
        case Event::Kind::Button:
            input.held[static_cast<std::size_t>(event.value.x)] = event.value.y > 0.0F;
            break;
        }
    }
    const auto isDown = [&](int key) { return glfwGetKey(window_.get(), key) == GLFW_PRESS; };
    for (const FlightKey& flight : kFlightKeys) {
        input.flight += isDown(flight.key) ? flight.direction : vec3(0.0F);
    }
    input.flight = glm::sign(input.flight);
    input.fast = isDown(GLFW_KEY_LEFT_SHIFT) || isDown(GLFW_KEY_RIGHT_SHIFT);
    input.cursor = cursor ? pixelsAt(*cursor) : input.cursor;
    input.motion = input.cursor - last_.cursor;
    last_ = input;
    return input;
}

bool Window::isQuitPending() {
    glfwPollEvents();
    const auto key = std::ranges::find(events_, Event::Kind::Key, &Event::kind);
    return isClosing() || (key != events_.end() && key->key.name == "Escape");
}

void Window::setClipboard(const std::string& text) {
    glfwSetClipboardString(window_.get(), text.c_str());
}

void Window::idle() {
    glfwWaitEventsTimeout(kIdleSeconds);
}

} // namespace froblins::app
