#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "content/world.hpp"

namespace froblins::content {

std::optional<vec2> nearestTown(std::span<const Place> places, vec2 ground);

/// Adds whichever kinds of place Froblins need and `places` lacks, spread over the roomiest of the open ground
/// in proportion to the crowd. All of the open ground must be connected.
void completePlaces(const World& world, std::vector<Place>& places, std::uint32_t agents);

/// Turns places into props, sites and blocked cells.
void buildPlaces(World& world, std::span<const Place> places, std::uint32_t seed);

} // namespace froblins::content
