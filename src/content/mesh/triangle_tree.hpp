#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/math.hpp"

namespace froblins::content {

/// The barycentric coordinates of the point of a triangle that is nearest to `point`. Each column is a corner.
vec3 nearestShares(const mat3& corners, vec3 point);

/// A bounding volume hierarchy that finds the nearest point of a mesh, and what a ray meets.
class TriangleTree {
public:
    struct Hit {
        float distance = kInfinity; ///< Infinite if no triangle was accepted
        std::uint32_t triangle = 0;
        vec3 shares{};
        vec3 point{};
    };

    TriangleTree(std::span<const vec3> positions, std::span<const std::uint32_t> indices);

    /// Looks among the triangles that `accepts`, or among all.
    Hit nearest(vec3 point, const std::function<bool(std::uint32_t)>& accepts = {}) const;

    /// Where a ray first meets one of those triangles within `reach`, from either side. `direction` has unit length.
    Hit firstAlong(vec3 origin, vec3 direction, float reach, const std::function<bool(std::uint32_t)>& accepts) const;

    /// Whether it meets any at all.
    bool blocks(vec3 origin, vec3 direction, float reach) const;

    /// All of the triangles, in an order in which neighbours lie together.
    std::vector<std::uint32_t> order() const;

private:
    struct Leaf {
        mat3 corners;
        std::uint32_t triangle;
    };

    /// Returns the halves, which are empty if the node needs none.
    std::array<std::span<Leaf>, 2> split(std::size_t node, std::span<Leaf> leaves);
    void build(std::size_t node, std::span<Leaf> leaves);

    /// Calls `visit` with each leaf that the ray meets within `reach`, and with its distance and shares, roughly from
    /// the nearest. `visit` returns the reach from then on; a negative one ends the search.
    template <typename Visit>
    void traceRay(vec3 origin, vec3 direction, float reach, Visit visit) const;

    std::vector<Leaf> leaves_;
    std::vector<Box> boxes_; ///< Node 1 holds all leaves, and nodes 2n and 2n + 1 the halves of node n's
};

} // namespace froblins::content
