#pragma once

#include <array>
#include <queue>
#include <span>
#include <vector>

#include "content/character.hpp"
#include "content/mesh/disjoint_sets.hpp"
#include "content/model/lod/quadrics.hpp"

namespace froblins::content {

/// Simplifies a surface by collapsing edges, the least harmful first as its quadrics judge. It sees only welded points,
/// so no seam holds it up, and it reaches any count: what would fold or pinch the surface costs more but is never ruled
/// out.
class Collapser {
public:
    using Triangle = std::array<std::uint32_t, 3>; ///< Points, each named by its `weld`

    /// The arguments are those of Quadrics.
    Collapser(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
              std::span<const float> weights, std::span<const std::span<const vec3>> poses = {});

    /// Stops at `triangles` or just below; never at none.
    void reduceTo(std::size_t triangles);

    /// Triangles keep their numbers while their corners move.
    std::vector<std::uint32_t> survivors() const;
    const Triangle& corners(std::uint32_t triangle) const { return triangles_[triangle]; }
    std::span<const vec3> positions() const { return positions_; }

    /// The point that `point` has been merged into, and the surviving triangles there.
    std::uint32_t collapseTarget(std::uint32_t point) { return collapseTargets_.find(point); }
    std::span<const std::uint32_t> fan(std::uint32_t point) const { return fans_[point]; }

private:
    struct Collapse {
        double cost = 0.0;
        vec3 position{};
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        std::uint32_t time = 0; ///< The entry is stale once either point has changed since
        bool penalised = false;

        bool operator<(const Collapse& other) const {
            return std::tie(cost, from, to) > std::tie(other.cost, other.from, other.to);
        }
    };

    void findNeighbours(std::uint32_t point, std::vector<std::uint32_t>& neighbours) const;
    bool folds(std::uint32_t point, std::uint32_t other, vec3 position) const;
    double penalty(const Collapse& collapse, std::size_t removed);
    void propose(std::uint32_t a, std::uint32_t b);
    void proposeAll();
    void apply(const Collapse& collapse);
    void drainQueue(std::size_t triangles);

    Quadrics quadrics_;
    double totalWeight_;
    double normalLength_ = 0.0;
    std::vector<vec3> positions_;
    std::vector<Triangle> triangles_;
    std::vector<bool> alive_;
    std::size_t aliveCount_;
    std::vector<std::vector<std::uint32_t>> fans_;
    std::uint32_t time_ = 0; ///< Counts collapses
    std::vector<std::uint32_t> changeTimes_;
    DisjointSets collapseTargets_;
    std::priority_queue<Collapse> queue_;
    std::vector<std::uint32_t> fromNeighbours_; ///< Scratch
    std::vector<std::uint32_t> toNeighbours_;   ///< Scratch
};

} // namespace froblins::content
