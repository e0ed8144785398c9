#pragma once

#include <cstdint>

#include "content/land/landform.hpp"
#include "content/scene.hpp"

namespace froblins::content {

/// Repeats a scene's places, turned and shifted, over as many basins as `agents` Froblins need.
/// The first basin stays as the scene has it; groups spread over them all.
void growValley(Scene& scene, std::uint32_t agents);

/// Level clearings around a scene's places, joined to their towns by winding lanes, with crags and hills between.
Landform valleyLandform(const Scene& scene);

} // namespace froblins::content
