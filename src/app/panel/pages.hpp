#pragma once

#include "app/controls/controls.hpp"
#include "app/recording/frame_history.hpp"

/// The parts of the panel, each laid out in the current ImGui window.
namespace froblins::app::pages {

/// The frame rate, its graph, and the counts for each LOD.
void status(Demo& demo, const FrameHistory& history);
void timing(Demo& demo, const FrameHistory& history);

void recordButton(Controls& controls);
void play(Controls& controls);
void settings(Controls& controls);

} // namespace froblins::app::pages
