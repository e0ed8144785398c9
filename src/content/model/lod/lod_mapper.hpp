#pragma once

#include <functional>
#include <span>
#include <vector>

#include "content/character.hpp"
#include "content/model/lod/surface_match.hpp"

namespace froblins::content {

struct SimplifiedMesh {
    std::vector<CharacterVertex> vertices; ///< Their `weld` is still that of the full surface
    std::vector<std::uint32_t> indices;
    std::vector<std::uint32_t> charts; ///< For each vertex
};

/// Dresses a collapsed surface in the UVs and materials of the full one. A triangle takes the chart that shows most in
/// what it replaces, and a corner that lies beyond that chart takes the nearest UV inside it. So no triangle stretches
/// across the atlas, however many seams were collapsed.
class LodMapper {
public:
    /// The vertices and indices must outlive the mapper.
    LodMapper(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices);

    /// `weights` says how much each triangle of the full surface counts.
    SimplifiedMesh map(Collapser& collapser, std::span<const float> weights) const;

    /// For each triangle of the full surface, its UV chart, numbered from 0.
    std::span<const std::uint32_t> charts() const { return charts_; }

private:
    std::uint32_t anchorOf(std::span<const SurfaceMatch::Pair> pairs, vec3 centre) const;
    std::uint32_t walkToward(std::uint32_t anchor, std::uint32_t point) const;
    CharacterVertex surfaceNear(std::uint32_t vertex, vec3 position,
                                const std::function<bool(std::uint32_t)>& isAlike) const;
    std::vector<std::uint32_t> nearestSources(Collapser& collapser, std::span<const vec3> positions) const;
    std::uint32_t copyFacing(std::uint32_t point, vec3 normal) const;

    std::span<const CharacterVertex> vertices_;
    std::span<const std::uint32_t> indices_;
    std::vector<std::vector<std::uint32_t>> copiesOfPoint_;
    std::vector<std::vector<std::uint32_t>> cornersAtPoint_;
    /// For each vertex, the first with its point, UV and material: copies that differ only in normal are one here.
    std::vector<std::uint32_t> texturePoints_;
    std::vector<std::vector<std::uint32_t>> textureNeighbours_;
    std::vector<std::uint32_t> charts_;
};

} // namespace froblins::content
