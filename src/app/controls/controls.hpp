#pragma once

#include <chrono>

#include "app/controls/guided_tour.hpp"
#include "app/controls/panel_recording.hpp"
#include "app/controls/tools.hpp"
#include "app/demo/demo.hpp"
#include "app/explain/change_meter.hpp"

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
        std::string clipboard; ///< To copy, unless it is empty
    };

    /// A better view of what was just changed, which Enter takes.
    struct Offer {
        std::string label;
        std::string camera; ///< Empty for a look at the frozen camera from outside
    };

    explicit Controls(Demo& demo) : demo_(demo) {}

    void set(const Setting& setting, double value);
    void step(const Setting& setting, int direction);
    /// Changes those settings in which the presets differ.
    void applyPreset(render::Quality quality);

    void selectCamera(std::size_t index);
    /// Logs the present view as a flag and as a scene's camera, and copies the flag.
    void printView();
    void togglePause();
    void pause();
    void singleStep();
    /// Only for a replay: these move it to a moment of its recording's clock, or by some seconds.
    void seek(double seconds);
    void scrub(double seconds);
    void toggleSplit();
    void toggleFrozenCulling();
    void togglePanel();
    void toggleHelp();
    void nextFieldGoal();
    void resizeCrowd(std::uint32_t agents);

    /// Picking the current tool again returns to Tool::Look.
    void pickTool(Tool tool);
    /// A click of the tool at a point of the ground; `isDrag` while the button stays down.
    void useTool(vec2 ground, bool isDrag);
    void clearPoison();
    void undo();

    void toggleGuide();
    /// An index past the last stop ends the tour.
    void showGuideStop(std::size_t stop);
    /// Takes the offer if there is one, and otherwise goes to the guided tour's next stop.
    void goOn();
    void goBack();

    void toggleRecording();
    /// Saves the recording that is under way, if there is one. It asks nothing of the device.
    void finishRecording();

    /// Takes each finished frame.
    void observe(const FrameRecord& frame);
    /// The frames so far are no guide to the next, so they will not serve as a toggle's "before".
    void remeasure() { meter_.restart(demo_.frames().drawnCount()); }

    void announce(std::string_view name, std::string_view value);
    /// The latest announcement, and how long ago it was made.
    const std::string& notice() const { return notice_; }
    float noticeAgeSeconds() const;

    Demo& demo() { return demo_; }
    Tool tool() const { return tool_; }
    bool isPaused() const { return paused_; }
    bool showsAnnotations() const { return showsPanel || annotates; }
    bool showsHelp() const { return showsHelp_; }
    std::optional<std::size_t> guideStop() const { return guide_.stop(); }
    const std::optional<Change>& change() const { return meter_.change(); }
    const std::optional<Offer>& offer() const { return offer_; }
    const std::optional<PanelRecording>& recording() const { return recording_; }
    /// Whether frames are being measured, so that the resolution must hold still.
    bool isMeasuring() const { return meter_.isMeasuring() || recording_; }

    bool showsPanel = true;
    bool annotates = false;           ///< Legends, markers and explanations show even without the panel
    bool scalesAutomatically = false; ///< Until the user picks a render scale or a preset
    Requests requests;

private:
    /// Whether the crowd can be changed. If not, it says why.
    bool isSimulated();
    void announceSwitch(std::string_view name, bool on) { announce(name, on ? "on" : "off"); }
    /// Announces a toggle, and starts to measure and explain it.
    void beginChange(std::string_view name, std::string from, std::string to, const Settings& before);
    void reportChange(const Change& change);
    /// After a cut or a new crowd, what was said of the old view no longer holds.
    void forgetChange();
    /// A file that cannot be written is no reason to end the demo.
    void attemptRecording(const std::function<void()>& job);

    Demo& demo_;
    Tool tool_ = Tool::Look;
    bool paused_ = false;
    bool showsHelp_ = false;
    GuidedTour guide_;
    ChangeMeter meter_;
    double changeShownMs_ = 0.0; ///< Since it was measured
    std::optional<Offer> offer_;
    std::optional<PanelRecording> recording_;
    int printedViews_ = 0;
    std::string notice_;
    std::chrono::steady_clock::time_point noticeTime_;
};

} // namespace froblins::app
