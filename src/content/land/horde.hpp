#pragma once

#include "content/land/landform.hpp"
#include "content/world.hpp"

namespace froblins::content {

/// One crowd that fills a long valley, and climbs out of it through the pass at its end. The valley is as large as the
/// crowd needs.
Scene hordeScene(std::uint32_t agents);

Landform passLandform(vec2 worldSize);

/// Keeps the crowd to the valley's floor, which it has trodden bare.
void layOutPass(World& world);

/// Turns the trodden floor to dark mud, against which the crowd shows from afar. Call it once the woods are planted.
void churnPass(World& world);

} // namespace froblins::content
