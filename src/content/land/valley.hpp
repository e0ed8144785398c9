#pragma once

#include "content/land/landform.hpp"
#include "content/scene.hpp"

namespace froblins::content {

/// Lines that join all of the towns, with a few loops.
std::vector<std::vector<vec2>> roadsBetweenTowns(std::span<const Place> places);

/// Level clearings around a scene's places, joined to their towns by winding lanes, with crags and hills between.
Landform valleyLandform(const Scene& scene);

} // namespace froblins::content
