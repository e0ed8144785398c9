#pragma once

#include <span>
#include <vector>

#include "content/character.hpp"
#include "content/model/lod/surface_match.hpp"

namespace froblins::content {

struct SimplifiedMesh {
    std::vector<CharacterVertex> vertices; ///< Their `weld` is still that of the full surface
    std::vector<std::uint32_t> indices;
    float error = 0.0F;
};

/// Dresses a collapsed surface in the UVs and materials of the full one. A triangle takes the chart that shows most in
/// what it replaces, and a corner that lies beyond that chart takes the nearest UV inside it. So no triangle stretches
/// across the atlas, however many seams were collapsed.
class LodMapper {
public:
    /// The vertices and indices must outlive the mapper. `weights` says how much each triangle counts.
    LodMapper(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
              std::vector<float> weights);

    SimplifiedMesh map(Collapser& collapser) const;

private:
    std::uint32_t anchorOf(std::span<const SurfaceMatch::Pair> pairs, vec3 centre) const;
    std::uint32_t walkToward(std::uint32_t anchor, std::uint32_t point) const;
    std::uint32_t copyFacing(std::uint32_t point, vec3 normal) const;

    std::span<const CharacterVertex> vertices_;
    std::span<const std::uint32_t> indices_;
    std::vector<float> weights_;
    std::vector<std::vector<std::uint32_t>> copiesOfPoint_;
    /// For each vertex, the first with its point, UV and material: copies that differ only in normal are one here.
    std::vector<std::uint32_t> texturePoints_;
    std::vector<std::vector<std::uint32_t>> textureNeighbours_;
    std::vector<std::uint32_t> charts_; ///< For each triangle
};

} // namespace froblins::content
