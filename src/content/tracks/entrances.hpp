#pragma once

#include <span>

#include "content/scene.hpp"
#include "content/tracks/recording.hpp"

namespace froblins::content {

/// Where, when and how fast each recorded person first stands within a world of this size, in the order of their ids.
/// Each takes the one of `goalNames` that has a goal nearest to where their track ends. Throws InputError for a person
/// who is never in the world.
std::vector<Entrance> entrancesOf(const Recording& recording, const Coordinates& coordinates, vec2 worldSize,
                                  std::span<const Goal> goals, std::span<const std::string> goalNames);

} // namespace froblins::content
