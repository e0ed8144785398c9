#pragma once

#include "content/scene.hpp"

namespace froblins::content {

/// Widens the valley for a crowd of `agents`, and settles the new land with cities, towns and hamlets, each with its
/// own mines and groves. The scene's places stay where they are, and its groups spread over all.
void growValley(Scene& scene, std::uint32_t agents);

} // namespace froblins::content
