#pragma once

#include "content/image.hpp"
#include "content/world.hpp"

namespace froblins::render {

/// Metres beyond the world's edge, past which props cast into no shadow map.
inline constexpr float kShadowedMargin = 70.0F;

/// What lies on the ground at each of the terrain's samples, as the cover map of materials.glsl.
using Cover = Grid<content::Rgba8>;

Cover coverOf(const content::World& world, const content::Heightfield& terrain);

} // namespace froblins::render
