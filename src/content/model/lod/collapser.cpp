#include "content/model/lod/collapser.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "content/mesh/mesh.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

constexpr double kFoldPenalty = 10.0;
constexpr double kPinchPenalty = 3.0;
constexpr float kFoldCosine = 0.3F;

/// Quadrics::evaluate()'s `normalLength`, in sides of the triangles that are aimed for.
constexpr double kNormalLength = 0.1;

/// Bounds the work at the hub of a huge fan.
constexpr std::size_t kMaxNeighbours = 48;

} // namespace

Collapser::Collapser(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
                     std::span<const float> weights, std::span<const std::span<const vec3>> poses)
    : quadrics_(vertices, indices, weights, poses), totalWeight_(std::accumulate(weights.begin(), weights.end(), 0.0)),
      positions_(vertices.size()), triangles_(indices.size() / 3), alive_(triangles_.size(), true),
      aliveCount_(triangles_.size()), fans_(vertices.size()), changeTimes_(vertices.size()),
      collapseTargets_(vertices.size()) {
    std::ranges::transform(vertices, positions_.begin(), &CharacterVertex::position);
    for (std::uint32_t corner = 0; corner < indices.size(); ++corner) {
        const std::uint32_t point = vertices[indices[corner]].weld;
        triangles_[corner / 3][corner % 3] = point;
        fans_[point].push_back(corner / 3);
    }
}

void Collapser::findNeighbours(std::uint32_t point, std::vector<std::uint32_t>& neighbours) const {
    neighbours.clear();
    for (const std::uint32_t triangle : fan(point).first(std::min(fans_[point].size(), kMaxNeighbours))) {
        for (const std::uint32_t corner : triangles_[triangle]) {
            if (corner != point && std::ranges::find(neighbours, corner) == neighbours.end()) {
                neighbours.push_back(corner);
            }
        }
    }
}

/// Whether moving `point` turns over one of its triangles that `other` has no part in.
bool Collapser::folds(std::uint32_t point, std::uint32_t other, vec3 position) const {
    return std::ranges::any_of(
        fan(point).first(std::min(fans_[point].size(), kMaxNeighbours)), [&](std::uint32_t triangle) {
            const auto [a, b, c] = triangles_[triangle];
            const auto moved = [&](std::uint32_t corner) { return corner == point ? position : positions_[corner]; };
            const vec3 before = areaNormal(positions_[a], positions_[b], positions_[c]);
            const vec3 after = areaNormal(moved(a), moved(b), moved(c));
            return !hasCorner(triangles_[triangle], other) &&
                   glm::dot(before, after) < kFoldCosine * glm::length(before) * glm::length(after);
        });
}

double Collapser::penalty(const Collapse& collapse, std::size_t removed) {
    // More shared neighbours than shared triangles means a ring of three points: the last girth of a limb.
    findNeighbours(collapse.from, fromNeighbours_);
    findNeighbours(collapse.to, toNeighbours_);
    const std::size_t shared = std::ranges::count_if(toNeighbours_, [&](std::uint32_t point) {
        return std::ranges::find(fromNeighbours_, point) != fromNeighbours_.end();
    });
    const bool flattensTetrahedron = fromNeighbours_.size() == 3 && toNeighbours_.size() == 3;
    const bool turnsOver =
        folds(collapse.from, collapse.to, collapse.position) || folds(collapse.to, collapse.from, collapse.position);
    return (turnsOver ? kFoldPenalty : 1.0) * (shared > removed || flattensTetrahedron ? kPinchPenalty : 1.0);
}

void Collapser::propose(std::uint32_t a, std::uint32_t b) {
    const auto [cost, position] = quadrics_.evaluate(a, b, 0.5F * (positions_[a] + positions_[b]), normalLength_);
    const auto [from, to] = fans_[a].size() < fans_[b].size() ? std::pair(a, b) : std::pair(b, a);
    queue_.push({cost, position, from, to, time_});
}

void Collapser::proposeAll() {
    queue_ = {};
    for (std::uint32_t point = 0; point < fans_.size(); ++point) {
        findNeighbours(point, toNeighbours_);
        for (const std::uint32_t neighbour : toNeighbours_) {
            if (point < neighbour || fans_[neighbour].size() > kMaxNeighbours) {
                propose(point, neighbour);
            }
        }
    }
}

void Collapser::apply(const Collapse& collapse) {
    const std::uint32_t from = collapse.from;
    const std::uint32_t to = collapse.to;
    for (const std::uint32_t triangle : std::exchange(fans_[from], {})) {
        if (hasCorner(triangles_[triangle], to)) {
            alive_[triangle] = false;
            --aliveCount_;
            for (const std::uint32_t corner : triangles_[triangle]) {
                std::erase(fans_[corner], triangle);
            }
        } else {
            std::ranges::replace(triangles_[triangle], from, to);
            fans_[to].push_back(triangle);
        }
    }
    quadrics_.merge(from, to);
    collapseTargets_.merge(from, to);
    positions_[to] = collapse.position;
    changeTimes_[from] = changeTimes_[to] = ++time_;
    findNeighbours(to, toNeighbours_);
    for (const std::uint32_t neighbour : toNeighbours_) {
        propose(to, neighbour);
    }
}

void Collapser::drainQueue(std::size_t triangles) {
    while (aliveCount_ > triangles && !queue_.empty()) {
        Collapse next = queue_.top();
        queue_.pop();
        if (std::max(changeTimes_[next.from], changeTimes_[next.to]) > next.time) {
            continue;
        }
        const std::size_t removed = std::ranges::count_if(
            fans_[next.from], [&](std::uint32_t triangle) { return hasCorner(triangles_[triangle], next.to); });
        if (removed == 0 || removed >= aliveCount_) {
            continue;
        }
        if (const double factor = next.penalised ? 1.0 : penalty(next, removed); factor > 1.0) {
            next.cost *= factor;
            next.penalised = true;
            queue_.push(next);
        } else {
            apply(next);
        }
    }
}

void Collapser::reduceTo(std::size_t triangles) {
    normalLength_ = kNormalLength * std::sqrt(totalWeight_ / static_cast<double>(triangles));
    // A hub proposes only some of its edges, so the queue can run dry early.
    for (std::size_t before = 0; aliveCount_ > triangles && aliveCount_ != before;) {
        before = aliveCount_;
        proposeAll();
        drainQueue(triangles);
    }
    // Only heaps of coincident triangles get here, which no collapse can thin.
    for (std::uint32_t triangle = 0; aliveCount_ > triangles; ++triangle) {
        aliveCount_ -= alive_[triangle] ? 1 : 0;
        alive_[triangle] = false;
    }
}

std::vector<std::uint32_t> Collapser::survivors() const {
    std::vector<std::uint32_t> survivors;
    for (std::uint32_t triangle = 0; triangle < alive_.size(); ++triangle) {
        if (alive_[triangle]) {
            survivors.push_back(triangle);
        }
    }
    return survivors;
}

} // namespace froblins::content
