#pragma once

#include <functional>
#include <optional>

#include "content/bake/cage.hpp"
#include "content/image.hpp"

namespace froblins::content::bake {

inline constexpr std::size_t kMostBakedColors = 4;

/// The point of a cage under one texel.
struct CagePoint {
    ivec2 texel{};
    std::uint32_t triangle = 0;
    vec3 shares{}; ///< Barycentric; they may lie just outside the triangle
    vec3 position{};
    vec3 normal{}; ///< Of unit length: the direction of displacement
};

/// The detailed surface over that point.
struct DetailSample {
    float height = 0.0F; ///< Along the cage's normal
    vec3 normal{};       ///< Zero for that of the surface which the heights make
    Rgba8 surface{};     ///< Occlusion, roughness and metalness
    std::array<Rgba8, kMostBakedColors> colors{};
};

struct MapPlan {
    int size = 2048;
    std::size_t colorCount = 1;
    std::optional<float> depth; ///< From the displacement's black to its white; or else the least that clips nothing
    /// Averages the occlusion over 4 by 4 texels, for a sampler that spreads its rays over such a block.
    bool smoothsOcclusion = false;
};

/// Gutters repeat the nearest texel of a chart; seams are not averaged.
struct BakedMaps {
    GreyImage displacement; ///< A texel of value v in [0, 1] moves the cage (v - 0.5) * depth along its normal
    float depth = 0.0F;
    ColorImage normals; ///< In the cage's tangent frame, interpolated as MikkTSpace does: with no normalising
    ColorImage surface;
    std::vector<ColorImage> colors;
};

/// Calls `sample` for each texel of the charts, from several threads.
BakedMaps bakeMaps(const Cage& cage, const MapPlan& plan, const std::function<DetailSample(const CagePoint&)>& sample);

/// From 0 to 1, and opaque.
Rgba8 toBytes(vec3 color);

} // namespace froblins::content::bake
