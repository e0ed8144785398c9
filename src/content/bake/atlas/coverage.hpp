#pragma once

#include "content/bake/cage.hpp"
#include "core/grid.hpp"

namespace froblins::content::bake {

/// Which part of the cage each texel of a square map shows.
class Coverage {
public:
    Coverage(const Cage& cage, int size);

    int size() const { return triangles_.width(); }

    /// Whether the texel is on a chart, or so near to one that filtering reads it.
    bool covers(ivec2 texel) const { return triangles_.contains(texel.x, texel.y) && triangleAt(texel) != kNone; }

    std::uint32_t triangleAt(ivec2 texel) const { return triangles_(texel.x, texel.y); }

    /// The barycentric coordinates of the texel's centre, which may lie just outside the triangle.
    vec3 barycentrics(std::uint32_t triangle, ivec2 texel) const;

    /// For each texel, the nearest covered one.
    Grid<ivec2> nearestCovered() const;

private:
    static constexpr std::uint32_t kNone = ~0U;

    std::vector<std::array<vec2, 3>> corners_; ///< In texels
    Grid<std::uint32_t> triangles_;
};

} // namespace froblins::content::bake
