#pragma once

#include "app/options.hpp"
#include "app/recording/recorder.hpp"

namespace froblins::app {

struct DemoOptions {
    ShotOptions shot;
    bool headless = false;
    std::optional<bool> panel; ///< By default only a window has it
    std::optional<float> panelScale;
    RecordingPaths recording;
    Path screenshot;

    /// A measured run keeps its resolution, and has no vsync unless it asks.
    bool isMeasured() const { return shot.frames || recording.any(); }
};

/// The demo, in a window or without one. However a run ends, the frames that it finished are in its files.
void runDemo(const DemoOptions& options);

} // namespace froblins::app
