#pragma once

#include "app/options/drawing_options.hpp"
#include "app/recording/metrics_recorder.hpp"

namespace froblins::app {

struct DemoOptions {
    DrawingOptions drawing;
    bool headless = false;
    std::optional<bool> panel; ///< By default only a window has it
    std::optional<float> panelScale;
    bool annotates = false;
    std::optional<std::uint32_t> guideStop; ///< From 1
    std::string frozenCamera;
    RecordingPaths recording;
    Path screenshot;
    Path video;
    std::uint32_t framesPerSecond = shared::kStepsPerSecond; ///< Of the scene's time, where its step is fixed

    bool hasFixedStep() const { return drawing.frames || !video.empty(); }

    /// A measured run has no dynamic resolution, and no vsync unless the user asks for it.
    bool isMeasured() const { return hasFixedStep() || recording.any(); }
};

} // namespace froblins::app
