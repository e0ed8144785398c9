#include "tests/app/harness/desktop.hpp"

#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include <csignal>

namespace froblins::test {

struct Desktop::Connection {
    std::unique_ptr<Display, int (*)(Display*)> owner;

    Display* display() const { return owner.get(); }
    Atom atom(const char* name) const { return XInternAtom(display(), name, False); }

    void setProperty(Window window, Atom name, Atom type, int bits, const void* items, std::size_t count) const {
        XChangeProperty(display(), window, name, type, bits, PropModeReplace, static_cast<const unsigned char*>(items),
                        static_cast<int>(count));
        XSync(display(), False);
    }
};

Desktop::Desktop(int dotsPerInch)
    : server_({"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0",
               fmt::format("{}x{}x24", kScreenSize.x, kScreenSize.y)},
              ".") {
    server_.waitUntil("naming its display", [&] { return server_.output().ends_with('\n'); });
    display_ = fmt::format(":{}", std::stoi(server_.output()));
    connection_ = std::make_unique<Connection>(Connection{{XOpenDisplay(display_.c_str()), XCloseDisplay}});
    if (connection_->display() == nullptr) {
        throw Error("cannot connect to Xvfb on {}", display_);
    }
    const std::string resources = fmt::format("Xft.dpi: {}\n", dotsPerInch);
    connection_->setProperty(XDefaultRootWindow(connection_->display()), XA_RESOURCE_MANAGER, XA_STRING, 8,
                             resources.data(), resources.size());
}

Desktop::~Desktop() {
    connection_.reset();
    server_.signal(SIGTERM); // lets it remove its socket
    try {
        server_.finish();
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
    }
}

std::string Desktop::xdotool(const Words& arguments) const {
    Process process(Words{"xdotool"} + arguments, ".", environment());
    if (process.finish() != 0) {
        throw Error("xdotool {} failed: {}", arguments.front(), process.log());
    }
    return process.output();
}

void Desktop::focus() {
    window_ = std::stoul(xdotool({"search", "--sync", "--onlyvisible", "--name", "^Froblins$"}));
    xdotool({"windowfocus", "--sync", std::to_string(window_)});
}

Words Desktop::moveTo(ivec2 pixel) const {
    return {"mousemove", "--window", std::to_string(window_), std::to_string(pixel.x), std::to_string(pixel.y)};
}

void Desktop::press(const Words& keys) const {
    xdotool(Words{"key"} + keys);
}

void Desktop::click(ivec2 pixel) const {
    drag(pixel, pixel, 1);
}

void Desktop::drag(ivec2 from, ivec2 to, int button) const {
    const std::string which = std::to_string(button);
    xdotool(moveTo(from) + Words{"mousedown", which} + moveTo(to) + Words{"mouseup", which});
}

void Desktop::resize(const std::vector<ivec2>& sizes) const {
    Words script;
    for (const ivec2 size : sizes) {
        script = script +
                 Words{"windowsize", std::to_string(window_), std::to_string(size.x), std::to_string(size.y), "sleep",
                       "0.02"};
    }
    xdotool(script);
}

void Desktop::setMinimised(bool minimised) const {
    const std::array<long, 2> state = {minimised ? IconicState : NormalState, 0};
    const Atom name = connection_->atom("WM_STATE");
    (minimised ? XUnmapWindow : XMapWindow)(connection_->display(), window_);
    connection_->setProperty(window_, name, name, 32, state.data(), state.size());
}

void Desktop::close() const {
    XEvent event{.xclient = {.type = ClientMessage,
                             .window = window_,
                             .message_type = connection_->atom("WM_PROTOCOLS"),
                             .format = 32,
                             .data = {.l = {static_cast<long>(connection_->atom("WM_DELETE_WINDOW"))}}}};
    XSendEvent(connection_->display(), window_, False, NoEventMask, &event);
    XSync(connection_->display(), False);
}

content::ColorImage Desktop::capture() const {
    XWindowAttributes area{};
    XGetWindowAttributes(connection_->display(), window_, &area);
    XImage* pixels = XGetImage(connection_->display(), window_, 0, 0, area.width, area.height, AllPlanes, ZPixmap);
    content::ColorImage image(area.width, area.height);
    for (int y = 0; y < area.height; ++y) {
        for (int x = 0; x < area.width; ++x) {
            const unsigned long pixel = XGetPixel(pixels, x, y);
            image(x, y) = content::Rgba8(pixel >> 16U, pixel >> 8U, pixel, 255);
        }
    }
    XDestroyImage(pixels);
    return image;
}

} // namespace froblins::test
