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

    /// Where each point of the collapsed surface fits the full one best. Left on it, the points would cut every curve
    /// short, and a distant crowd would look thin.
    std::span<const vec3> fitted() const { return fitted_; }

    /// The distance within which the fitted surface passes nearly all of the full one, by weight.
    float error() const { return error_; }

private:
    std::pair<float, std::uint32_t> nearestSurvivor(Collapser& collapser, vec3 point, std::uint32_t weld) const;
    void fit(const Collapser& collapser);

    std::vector<vec3> fitted_;
    std::vector<Pair> pairs_; ///< In order of survivor
    float error_ = 0.0F;
};

} // namespace froblins::content
