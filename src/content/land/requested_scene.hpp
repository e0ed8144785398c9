#pragma once

#include "content/land/load_world.hpp"

namespace froblins::content {

/// The built-in scene or the file that a request names, with the request's ground and number of agents. Throws
/// InputError.
Scene requestedScene(const WorldRequest& request);

/// Gives the groups this many agents in all. It keeps their proportions, with rounding that leaves the total exact.
void shareAgents(std::vector<Group>& groups, std::uint32_t agents);

} // namespace froblins::content
