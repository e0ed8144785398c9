#pragma once

#include <memory>

#include "content/image.hpp"
#include "tests/app/harness/process.hpp"

namespace froblins::test {

/// An X server of the test's own, with a user's hands on it. It has no window manager, so this plays that part too.
class Desktop {
public:
    static constexpr ivec2 kScreenSize{640, 480};

    explicit Desktop(int dotsPerInch = 96);
    ~Desktop();
    Desktop(const Desktop&) = delete;
    Desktop& operator=(const Desktop&) = delete;

    Words environment() const { return {"DISPLAY=" + display_}; }

    /// Finds the demo's window and gives it the keyboard. The rest act on that window.
    void focus();

    /// Keys have xdotool's names.
    void press(const Words& keys) const;
    void click(ivec2 pixel) const;
    void drag(ivec2 from, ivec2 to, int button) const;
    void resize(const std::vector<ivec2>& sizes) const;
    void setMinimised(bool minimised) const;
    void close() const;

    /// What the X server shows in the window.
    content::ColorImage capture() const;

private:
    struct Connection;

    std::string xdotool(const Words& arguments) const;
    Words moveTo(ivec2 pixel) const;

    Process server_;
    std::string display_;
    std::unique_ptr<Connection> connection_;
    unsigned long window_ = 0;
};

} // namespace froblins::test
