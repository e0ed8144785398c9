#pragma once

#include <map>
#include <vector>

#include "content/character.hpp"
#include "content/model/collapser.hpp"

namespace froblins::content {

/// Dresses a collapsed surface in the UVs and materials of the full one. A triangle takes the chart that covers most
/// of what it replaces; a corner that lies beyond that chart takes the nearest UV inside it, on a new copy of its
/// vertex. So no triangle stretches across the atlas, however many seams were collapsed.
class LodMapper {
public:
    /// Appends the copies to `vertices`.
    LodMapper(std::vector<CharacterVertex>& vertices, std::vector<std::uint32_t> indices);

    CharacterLod map(Collapser& collapser);

private:
    /// A triangle of the full surface, and the collapsed one nearest to it.
    struct Vote {
        std::uint32_t survivor = 0;
        std::uint32_t chart = 0;
        std::uint32_t triangle = 0;

        auto operator<=>(const Vote&) const = default;
    };

    vec3 position(std::uint32_t vertex) const { return vertices_[vertex].position; }
    vec3 centreOf(std::uint32_t triangle) const;
    std::pair<float, std::uint32_t> nearestSurvivor(Collapser& collapser, vec3 point, std::uint32_t weld) const;
    std::vector<Vote> collectVotes(Collapser& collapser) const;
    std::uint32_t anchorOf(std::span<const Vote> votes, vec3 centre) const;
    std::uint32_t walkToward(std::uint32_t anchor, std::uint32_t point) const;
    std::uint32_t vertexFor(std::uint32_t point, std::uint32_t texturePoint, vec3 normal);

    std::vector<CharacterVertex>& vertices_;
    std::vector<std::uint32_t> indices_;
    std::vector<std::vector<std::uint32_t>> copiesOfPoint_;
    /// For each vertex, the first with its point, UV and material: copies that differ only in normal are one here.
    std::vector<std::uint32_t> texturePoints_;
    std::vector<std::vector<std::uint32_t>> textureNeighbours_;
    std::vector<std::uint32_t> charts_; ///< For each triangle
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> addedCopies_;
};

} // namespace froblins::content
