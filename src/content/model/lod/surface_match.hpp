#pragma once

#include <span>
#include <vector>

#include "content/model/lod/collapser.hpp"

namespace froblins::content {

/// Relates a collapsed surface to the full one, in the bind pose.
class SurfaceMatch {
public:
    /// A triangle of the full surface, and the collapsed one nearest to it.
    struct Pair {
        std::uint32_t survivor = 0;
        std::uint32_t triangle = 0;
        vec3 centre{};
        float weight = 0.0F;
    };

    /// `weights` says how much each triangle of the full surface counts.
    SurfaceMatch(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
                 std::span<const float> weights, Collapser& collapser);

    /// The triangles that a survivor stands for; there may be none.
    std::span<const Pair> pairsOf(std::uint32_t survivor) const;

private:
    std::vector<Pair> pairs_; ///< In order of survivor
};

} // namespace froblins::content
