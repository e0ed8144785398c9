#pragma once

#include "content/world.hpp"

namespace froblins::content {

/// Fills World::cameras with a scene's own, and with whichever of the four named ones it leaves out.
void placeCameras(World& world, const std::map<std::string, SceneCamera>& sceneCameras);

/// Fills World::tour from World::cameras.
void planTour(World& world);

} // namespace froblins::content
