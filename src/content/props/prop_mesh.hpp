#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/math.hpp"

namespace froblins::content::props {

/// A vertex of a prop, before it is packed.
struct PropPoint {
    vec3 position{};
    vec3 normal{0.0F, 0.0F, 1.0F};
    vec3 tangent{1.0F, 0.0F, 0.0F};
    vec2 uv{};
    std::uint32_t layer = 0; ///< Which atlas
    vec3 tint{1.0F};         ///< Linear, and at most 1; multiplies the colour map
    float occlusion = 1.0F;  ///< The share of the sky that the rest of the model leaves it
    float lamplight = 0.0F;  ///< The share of the model's lamp that it sees
    float relief = 0.0F;     ///< Scales the displacement, up to kMostRelief; 0 where there is none
};

/// As assets/props holds it, and as shaders/render/models/prop_vertex.glsl takes it.
struct PropVertex {
    vec3 position{};
    std::uint32_t normal = 0;
    std::uint32_t tangent = 0;
    std::uint32_t uv = 0;
    std::uint32_t paint = 0;  ///< Tint and occlusion
    std::uint32_t finish = 0; ///< Bytes: the layer, relief and lamplight
};

PropVertex pack(const PropPoint& point);
PropPoint unpack(const PropVertex& vertex);

/// The displaced triangles come first.
struct Mesh {
    std::vector<PropVertex> vertices;
    std::vector<std::uint32_t> indices;

    std::uint32_t displacedTriangles() const;
};

/// A flat rectangle of an atlas, from which any shape can be cut. It lies in the XY plane and faces +Z.
struct Swatch {
    std::array<PropPoint, 4> corners; ///< From the origin: along X, along Y, and then along both

    /// `share` is from 0 to 1 along each side.
    PropPoint at(vec2 share) const;
};

/// From its four corners, in any order.
Swatch swatchOf(std::span<const PropPoint> corners);

} // namespace froblins::content::props
