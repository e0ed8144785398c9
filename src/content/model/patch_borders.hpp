#pragma once

#include "content/character.hpp"

namespace froblins::content {

/// How a corner of the cage, and the edge from it to the next, read the displacement map. Every point and every edge of
/// the welded surface has one owner, whose UVs and size on the map all of the triangles around it share.
struct PatchBorder {
    vec2 cornerUv{};
    float cornerTexels = 0.0F; ///< The side of the mean triangle around the point
    bool isDisplaced = true;   ///< No material at the point lacks displacement
    vec4 edgeUvs{};            ///< Of its two ends
    float edgeTexels = 0.0F;
    std::uint32_t edge = 0; ///< The first corner that starts this edge, from either end
};

/// One for each of the cage's indices.
std::vector<PatchBorder> findPatchBorders(const Character& character);

/// The side of an equilateral triangle of the mean area.
inline float meanSide(float totalArea, float triangles) {
    return std::sqrt(4.0F / std::sqrt(3.0F) * totalArea / triangles);
}

} // namespace froblins::content
