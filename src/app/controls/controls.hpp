#pragma once

#include <chrono>

#include "app/controls/tools.hpp"
#include "app/demo/demo.hpp"

namespace froblins::app {

/// What a user can do to the running demo, by key, mouse or panel. Each change is announced as `name: value`, on
/// screen and in the log.
class Controls {
public:
    /// Actions that the window loop carries out between frames.
    struct Requests {
        bool step = false;
        bool screenshot = false;
        bool fullScreen = false;
        bool quit = false;
    };

    explicit Controls(Demo& demo) : demo_(demo) {}

    void set(const Setting& setting, double value);
    void step(const Setting& setting, int direction);
    /// Changes those settings in which the presets differ.
    void applyPreset(render::Quality quality);

    void selectCamera(std::size_t index);
    void togglePause();
    void pause();
    void singleStep();
    /// Only for a replay: these move it to a moment of its recording's clock, or by some seconds.
    void seek(double seconds);
    void scrub(double seconds);
    void toggleSplit();
    void togglePanel();
    void toggleHelp();
    void nextFieldGoal();
    void resizeCrowd(std::uint32_t agents);

    /// Picking the current tool again returns to Tool::Look.
    void pickTool(Tool tool);
    /// A click of the tool at a point of the ground; `isDrag` while the button stays down.
    void useTool(vec2 ground, bool isDrag);
    void clearPoison();

    void announce(std::string_view name, std::string_view value);
    /// The latest announcement, and how long ago it was made.
    const std::string& notice() const { return notice_; }
    float noticeAgeSeconds() const;

    Demo& demo() { return demo_; }
    Tool tool() const { return tool_; }
    bool isPaused() const { return paused_; }
    bool showsHelp() const { return showsHelp_; }

    bool showsPanel = true;
    bool scalesAutomatically = false; ///< Until the user picks a render scale or a preset
    Requests requests;

private:
    /// Whether the crowd can be changed. If not, it says why.
    bool isSimulated();
    void announceSwitch(std::string_view name, bool on) { announce(name, on ? "on" : "off"); }

    Demo& demo_;
    Tool tool_ = Tool::Look;
    bool paused_ = false;
    bool showsHelp_ = false;
    std::string notice_;
    std::chrono::steady_clock::time_point noticeTime_;
};

} // namespace froblins::app
