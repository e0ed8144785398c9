#pragma once

#include "content/character.hpp"
#include "content/world.hpp"

namespace froblins::content {

/// Of a model as it stands at rest.
PropShape shapeOf(const Character& model);

/// Adds the user's props to a world. One that blocks takes the ground under whatever of it is in a walker's way, and
/// all ground which that encloses. So the crowd passes under an arch or a tree's crown, and never starts in a tower.
void placeImportedProps(World& world, std::span<const SceneProp> props, std::span<const PropShape> shapes);

} // namespace froblins::content
