#pragma once

#include <cstdint>
#include <functional>

#include "content/heightfield.hpp"

namespace froblins::content {

/// Rise over run. Nobody walks on steeper ground.
inline constexpr float kSteepestWalk = 0.7F;

/// The height in metres of a point of a world, or of one a little way outside it.
using Landform = std::function<float(vec2 ground)>;

/// The height of a smooth landform with gullies cut into its slopes, down to those that samples `spacing` metres apart
/// can hold.
float eroded(const Landform& smooth, vec2 ground, float spacing);

/// How much larger than the standard valley's a world's mountains and haze are.
float landscapeScale(vec2 worldSize);

/// What lies beyond a world's edge.
enum class Surroundings : std::uint8_t { Mountains, Plain };

/// Samples a landform over a world, more finely for a larger crowd, and lets it fade into its surroundings.
Heightfield sampleLandform(const Landform& landform, vec2 worldSize, std::uint32_t agents, Surroundings surroundings);

/// Level ground at height 0 that reaches far beyond a world.
Heightfield levelGround(vec2 worldSize);

/// Stretches a heightmap over a world, smoothing away its terraces and whatever is too fine to walk on.
/// With a `relief` of 0, it is made as tall as leaves most of it walkable.
Landform fitHeightmap(const Grid<float>& samples, vec2 worldSize, float relief);

} // namespace froblins::content
