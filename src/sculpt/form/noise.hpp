#pragma once

#include "core/math.hpp"

namespace froblins::sculpt {

/// Smooth noise within [-1, 1], with features about one unit across.
float noise(vec3 point);

/// Three octaves of noise().
float fractalNoise(vec3 point);

/// Where a point lies among random sites about one unit apart.
struct Cell {
    float centre; ///< The distance to the nearest site
    float border; ///< How much farther the second nearest is: 0 between two cells
    float random; ///< In [0, 1), the same throughout the cell
};

Cell cellAt(vec3 point);

} // namespace froblins::sculpt
