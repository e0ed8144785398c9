#pragma once

#include <array>
#include <functional>

#include "sculpt/form/field.hpp"
#include "sculpt/shared_types.hpp"

namespace froblins::sculpt {

inline constexpr std::size_t kSkinCount = 4;

/// A colour for each skin, sRGB-encoded.
using Colors = std::array<vec3, kSkinCount>;

/// What a point of the smooth form becomes once it is detailed and painted.
struct Finish {
    float height = 0; ///< Metres above the smooth form
    Colors colors{};
    float occlusion = 1; ///< From fine detail only
    float roughness = 0.5F;
    float metalness = 0;
    float thinness = 0; ///< How much of the sun shines through
};

using Painter = std::function<Finish(vec3 position, vec3 normal)>;

/// A solid of the model, or a mirrored pair of them, and how to mesh, unwrap and paint it.
struct Piece {
    Field field;
    float gridSpacing = 0; ///< Metres; under half of its thinnest feature
    std::size_t triangleCount = 0;
    std::function<float(vec3)> importance = [](vec3) { return 1.0F; }; ///< Draws triangles to a place
    ChartPlan chartPlan;
    Painter painter;
};

} // namespace froblins::sculpt
