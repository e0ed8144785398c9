#pragma once

#include <cstdint>
#include <span>

#include "crowd/routes.hpp"
#include "crowd/wall_map.hpp"

/// The part of a route's cost that does not change from step to step, as the bytes of shaders/crowd/route.h.
namespace froblins::crowd {

/// Blocks the nodes where an agent does not fit, and gives the rest a cost for slope and nearby walls.
Grid<std::uint8_t> staticCosts(const content::World& world, const WallMap& walls, Footprint footprint);

/// Makes the ground as dear as it can be where an agent would brush one who stands for good. Each of `standing` is a
/// position and a radius.
void markStanding(Grid<std::uint8_t>& nodes, std::span<const vec3> standing, float cellSize, Footprint footprint);

/// Marks the open nodes of a route's goal. `siteErrands` is from errandsOfSites().
void markGoal(Grid<std::uint8_t>& nodes, const content::World& world, const Route& route,
              std::span<const std::uint32_t> siteErrands);

} // namespace froblins::crowd
