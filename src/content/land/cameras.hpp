#pragma once

#include "content/world.hpp"

namespace froblins::content {

/// Stands a scene's own cameras and paths on the world's ground, as it is now.
void standSceneCameras(World& world, const Scene& scene);

/// Adds whichever of the four named cameras are missing.
void completeCameras(World& world);

/// Whether the ground stands between two points.
bool groundHides(const World& world, vec3 eye, vec3 point);

} // namespace froblins::content
