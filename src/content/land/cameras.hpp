#pragma once

#include "content/world.hpp"

namespace froblins::content {

/// Stands a scene's own cameras on the world's ground.
void addSceneCameras(World& world, const std::map<std::string, SceneCamera>& sceneCameras);

/// Adds whichever of the four named cameras are missing.
void completeCameras(World& world);

/// Fills World::tour from World::cameras.
void planTour(World& world);

} // namespace froblins::content
