#pragma once

#include <cstdint>
#include <span>

#include "crowd/routes.hpp"
#include "crowd/wall_map.hpp"

/// The part of a route's cost that does not change from step to step, as the bytes of shaders/crowd/route.h.
namespace froblins::crowd {

/// Blocks the nodes where an agent does not fit, and gives the rest a cost for slope and nearby walls.
Grid<std::uint8_t> staticCosts(const content::World& world, const WallMap& walls, Footprint footprint);

/// Marks the open nodes of a route's goal. `siteErrands` is from errandsOfSites().
void markGoal(Grid<std::uint8_t>& nodes, const content::World& world, const Route& route,
              std::span<const std::uint32_t> siteErrands);

} // namespace froblins::crowd
