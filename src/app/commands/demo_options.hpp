#pragma once

#include "app/options/drawing_options.hpp"
#include "app/recording/metrics_recorder.hpp"

namespace froblins::app {

struct DemoOptions {
    DrawingOptions drawing;
    bool headless = false;
    std::optional<bool> panel; ///< By default only a window has it
    std::optional<float> panelScale;
    RecordingPaths recording;
    Path screenshot;

    /// A measured run has no dynamic resolution, and no vsync unless the user asks for it.
    bool isMeasured() const { return drawing.frames || recording.any(); }
};

} // namespace froblins::app
