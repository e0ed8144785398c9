#pragma once

#include "content/scene.hpp"

namespace froblins::content {

/// Closes a scene's patrol: the hazard's starting point becomes the last that it heads for.
Hazard withClosedPatrol(Hazard hazard);

/// Moves a hazard toward the first point of its patrol. A point that it reaches goes to the back.
void patrol(Hazard& hazard, float seconds);

} // namespace froblins::content
