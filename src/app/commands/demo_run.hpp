#pragma once

#include "app/commands/demo_options.hpp"
#include "app/demo/step_clock.hpp"
#include "app/film/film.hpp"
#include "app/panel/panel.hpp"

namespace froblins::app {

/// The files that a run of the demo writes. They are opened first, so that a bad path is reported before any work.
struct DemoOutputs {
    explicit DemoOutputs(const DemoOptions& options);

    std::optional<Film> film;
    MetricsRecorder recorder;
    std::optional<OutputFile> screenshot;
};

/// One run of the demo, with or without a window: what it loads, each frame, and what it saves.
class DemoRun {
public:
    /// Loads everything and skips to --start, which takes seconds. It touches no window, so any thread may do it.
    /// `windowSize` is nothing for a headless run. The device and the outputs must outlive it.
    DemoRun(gpu::Device& device, DemoOptions options, DemoOutputs& outputs, std::optional<uvec2> windowSize);

    /// False once it has all its frames, or has been interrupted.
    bool wantsFrame();
    /// How far the next frame moves the scene, where the step is fixed.
    FrameSteps nextFixedSteps() { return clock_.advance(); }
    /// Records and submits a frame. The panel, if there is one, must have been updated for it.
    void drawFrame(FrameSteps by, uvec2 size, const Panel* panel);
    void drawHeadless();

    /// Waits for the frames in flight. Throws Error if files were asked for and there is nothing to put in them.
    void finishFrames();
    void saveScreenshot();
    /// These ask nothing of the device, which may be lost by now.
    void saveRecording();
    void saveFilm();

    const DemoOptions& options() const { return options_; }
    Demo& demo() { return demo_; }
    Controls& controls() { return controls_; }
    const FrameHistory& history() const { return history_; }

private:
    Demo load(gpu::Device& device, bool hasWindow);
    void skipToStart(uvec2 size);
    void onFinished(const FrameRecord& frame);
    std::uint32_t warmup() const { return options_.drawing.warmup.value_or(0); }

    DemoOptions options_;
    DemoOutputs& outputs_;
    FrameHistory history_;
    FixedClock clock_;
    render::ScaledPicture filmPicture_;
    Demo demo_;
    Controls controls_;
};

/// Throws Error if the run was asked for files, since it is ending before it has a frame for them.
void failIfFilesAreWanted(const DemoOptions& options);

} // namespace froblins::app
