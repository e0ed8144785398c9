#pragma once

#include "app/controls/tools.hpp"
#include "app/demo/demo.hpp"

/// Lines and labels that stand in the scene. They are drawn over it, so nothing hides them.
namespace froblins::app::marks {

/// A ring on the ground where a click of the tool would land.
void toolRing(LiveScene& scene, const ToolInfo& tool, vec2 cursor);
/// A ring and a name for each thing that the user has placed.
void placedThings(Demo& demo);
/// The followed character's marker, state and route, if there is one.
void followed(LiveScene& scene);
/// The frozen camera's frustum, and the frame of its inset.
void frozenCamera(LiveScene& scene);

} // namespace froblins::app::marks
