#pragma once

#include "content/world.hpp"

namespace froblins::content {

/// Changes to a world's ground that its places need. Each blocks the ground that it leaves steep or flooded.

/// Cuts and fills the ground under a mine and its rails to the level of the yard in front.
void levelMineFloor(World& world, const Place& mine, float heading);

/// Digs a bed with an uneven shore, and adds the pond to the world.
void digPond(World& world, const Place& pond);

} // namespace froblins::content
