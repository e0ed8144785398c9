#pragma once

#include "content/world.hpp"

namespace froblins::content {

/// Fills World::woods. Plants trees and strews rocks outside the world, on ground that is already blocked, and perhaps
/// on open ground far from every path; but not in the way of World::cameras.
void plantWilderness(World& world, bool onQuietGround, std::uint32_t seed);

} // namespace froblins::content
