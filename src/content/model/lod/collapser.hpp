#pragma once

#include <array>
#include <queue>
#include <span>
#include <vector>

#include "content/character.hpp"
#include "content/model/lod/disjoint_sets.hpp"

namespace froblins::content {

/// Simplifies a surface by moving points onto their neighbours, the least harmful first, as judged by Garland and
/// Heckbert's quadrics summed over several poses. It sees only welded points, so no seam holds it up, and it reaches
/// any count: what would fold or pinch the surface costs more but is never ruled out.
class Collapser {
public:
    using Triangle = std::array<std::uint32_t, 3>; ///< Points, each named by its `weld`

    struct Pose {
        std::vector<vec3> positions; ///< For each vertex
        std::vector<float> weights;  ///< For each triangle: how much it counts, in units of area
    };

    /// Folds are looked for in the first pose.
    Collapser(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
              std::vector<Pose> poses);

    /// Stops at `triangles` or just below; never at none.
    void reduceTo(std::size_t triangles);

    /// Triangles keep their numbers while their corners move.
    std::vector<std::uint32_t> survivors() const;
    const Triangle& corners(std::uint32_t triangle) const { return triangles_[triangle]; }

    /// The point that `point` has been moved onto, and the surviving triangles there.
    std::uint32_t collapseTarget(std::uint32_t point) { return collapseTargets_.find(point); }
    std::span<const std::uint32_t> fan(std::uint32_t point) const { return fans_[point]; }

private:
    /// A weighted sum of squared distances from planes.
    using Quadric = glm::dmat4;

    struct Collapse {
        double cost = 0.0;
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        std::uint32_t version = 0; ///< Of `from`; the entry is stale once that has moved on

        bool operator<(const Collapse& other) const { return std::tie(cost, from) > std::tie(other.cost, other.from); }
    };

    Quadric& quadric(std::uint32_t point, std::size_t pose) { return quadrics_[slots_[point] * poses_.size() + pose]; }
    void addFaces();
    void addBorders(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices);
    void findNeighbours(std::uint32_t point, std::vector<std::uint32_t>& neighbours) const;
    double distanceCost(std::uint32_t from, std::uint32_t to);
    double penalty(std::uint32_t from, std::uint32_t to);
    void propose(std::uint32_t from);
    void apply(std::uint32_t from, std::uint32_t to);

    std::vector<Pose> poses_;
    std::vector<Triangle> triangles_;
    std::vector<bool> alive_;
    std::size_t aliveCount_;
    std::vector<std::vector<std::uint32_t>> fans_;
    std::vector<std::uint32_t> slots_; ///< Numbers the points without gaps
    std::vector<Quadric> quadrics_;
    std::vector<std::uint32_t> versions_;
    DisjointSets collapseTargets_;
    std::priority_queue<Collapse> queue_;
    std::vector<std::uint32_t> fromNeighbours_; ///< Scratch
    std::vector<std::uint32_t> toNeighbours_;   ///< Scratch
};

} // namespace froblins::content
