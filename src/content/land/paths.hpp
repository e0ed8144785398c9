#pragma once

#include "content/world.hpp"

namespace froblins::content {

/// Fills World::wear: bare earth before mines, huts and heaps, and along the easiest way from each mine and grove to a
/// town.
void wearPaths(World& world, std::span<const Place> places);

/// Adds wide bare strips along some lines to what wearPaths() has worn.
void wearRoads(World& world, std::span<const std::vector<vec2>> roads);

} // namespace froblins::content
