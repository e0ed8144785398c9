#pragma once

#include "core/math.hpp"

namespace froblins::content {

/// Gradient noise with features about a unit apart, within about -1 to 1.
float noise(vec2 at);

/// Octaves of noise(), each twice as fine and half as strong as the last.
float fractalNoise(vec2 at, int octaves);

/// Sharp crests with spurs and gullies on their flanks, from 0 to about 1.
/// Octaves too fine for samples `spacing` units apart fade out.
float ridgedNoise(vec2 at, float spacing);

} // namespace froblins::content
