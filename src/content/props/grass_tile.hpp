#pragma once

#include <cstdint>
#include <vector>

#include "core/math.hpp"

namespace froblins::content::props {

/// As shaders/render/terrain/grass.vert takes it.
struct GrassVertex {
    vec3 plant;  ///< Its root in the tile, from -0.5 to 0.5; then its rank, from 0 to 1
    vec3 offset; ///< Metres from the root to the middle of its blade
    vec2 side;   ///< And on to the blade's edge
    std::uint32_t paint;
};

/// Plants or pebbles on a square that repeats. Its first plants, however few, are evenly spread.
struct GrassTile {
    std::vector<GrassVertex> vertices;
    std::vector<std::uint16_t> indices;
    std::vector<std::uint32_t> indicesUpTo; ///< How many indices the first n plants have, from n = 0
};

GrassTile modelGrassTile();
GrassTile modelPebbleTile();

} // namespace froblins::content::props
