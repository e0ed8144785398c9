#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "crowd/agent_states.hpp"
#include "crowd/flow_field.hpp"
#include "crowd/wall_map.hpp"

namespace froblins::crowd {

/// Throws InputError, with the number that would fit, if the agents' discs would cover the world's open ground.
void checkCrowdFits(const content::World& world);

/// Places the groups in order, apart from each other where there is room. Walkers start in their group's rectangle,
/// and Froblins at some moment of a work cycle that starts there. Warns of each goal that somebody cannot reach, and
/// throws InputError for a group with no ground to stand on.
std::vector<InitialAgent> populate(const content::World& world, const WallMap& walls, const RouteTable& routes,
                                   std::span<const FlowField> flows, std::uint32_t seed);

} // namespace froblins::crowd
