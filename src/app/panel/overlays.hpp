#pragma once

#include "app/controls/controls.hpp"

/// What is drawn over the scene, beside the panel.
namespace froblins::app::overlays {

/// The latest announcement, for a moment.
void notice(const Controls& controls);
void keyList();
/// The line and the captions of the split screen.
void splitMarks(const Settings& settings);

} // namespace froblins::app::overlays
