#include "content/model/lod/collapser.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "content/model/edges.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

// How firmly an edge holds its line, against 1 for the plane of its face.
constexpr double kOpenEdgeWeight = 3.0;
constexpr double kMaterialEdgeWeight = 0.3;
constexpr double kSeamEdgeWeight = 0.03;

/// Planes alone let a point slide along a limb for nothing, which shortens it. This share of the distance itself
/// counts.
constexpr double kSlideWeight = 0.005;

constexpr double kFoldPenalty = 10.0;
constexpr double kPinchPenalty = 3.0;
constexpr float kFoldCosine = 0.1F;

/// Bounds the work at the hub of a huge fan.
constexpr std::size_t kMaxNeighbours = 48;

glm::dmat4 planeQuadric(vec3 normal, vec3 point, double weight) {
    const glm::dvec4 plane(normal, -glm::dot(glm::dvec3(normal), glm::dvec3(point)));
    return glm::outerProduct(plane, plane * weight);
}

glm::dmat4 pointQuadric(glm::dvec3 point, double weight) {
    return glm::dmat4(1, 0, 0, -point.x, 0, 1, 0, -point.y, 0, 0, 1, -point.z, -point.x, -point.y, -point.z,
                      glm::dot(point, point)) *
           weight;
}

bool hasCorner(const Collapser::Triangle& triangle, std::uint32_t point) {
    return triangle[0] == point || triangle[1] == point || triangle[2] == point;
}

double borderWeight(std::span<const CharacterVertex> vertices, std::span<const EdgeSide> sides) {
    if (sides.size() != 2) {
        return kOpenEdgeWeight;
    }
    const auto differs = [&](auto member) {
        return vertices[sides[0].from].*member != vertices[sides[1].from].*member ||
               vertices[sides[0].to].*member != vertices[sides[1].to].*member;
    };
    return differs(&CharacterVertex::material) ? kMaterialEdgeWeight
           : differs(&CharacterVertex::uv)     ? kSeamEdgeWeight
                                               : 0;
}

} // namespace

Collapser::Collapser(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
                     std::vector<Pose> poses)
    : poses_(std::move(poses)), triangles_(indices.size() / 3), alive_(triangles_.size(), true),
      aliveCount_(triangles_.size()), fans_(vertices.size()), slots_(vertices.size()), versions_(vertices.size()),
      collapseTargets_(vertices.size()) {
    for (std::uint32_t corner = 0; corner < indices.size(); ++corner) {
        const std::uint32_t point = vertices[indices[corner]].weld;
        triangles_[corner / 3][corner % 3] = point;
        fans_[point].push_back(corner / 3);
    }
    std::uint32_t pointCount = 0;
    for (std::uint32_t point = 0; point < vertices.size(); ++point) {
        slots_[point] = fans_[point].empty() ? 0 : pointCount++;
    }
    quadrics_.assign(pointCount * poses_.size(), Quadric(0.0));
    addFaces();
    addBorders(vertices, indices);
    for (std::uint32_t point = 0; point < vertices.size(); ++point) {
        propose(point);
    }
}

void Collapser::addFaces() {
    for (std::size_t pose = 0; pose < poses_.size(); ++pose) {
        const std::vector<vec3>& at = poses_[pose].positions;
        for (std::size_t triangle = 0; triangle < triangles_.size(); ++triangle) {
            const auto [a, b, c] = triangles_[triangle];
            const double weight = poses_[pose].weights[triangle];
            const Quadric plane = planeQuadric(normalizedOr(areaNormal(at[a], at[b], at[c]), {}), at[a], weight);
            for (const std::uint32_t point : {a, b, c}) {
                quadric(point, pose) += plane + pointQuadric(at[point], kSlideWeight * weight);
            }
        }
    }
}

void Collapser::addBorders(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices) {
    forEachEdge(vertices, indices, [&](std::span<const EdgeSide> sides) {
        const double weight = borderWeight(vertices, sides);
        const auto [a, b, c] = triangles_[sides.front().triangle];
        const std::uint32_t from = vertices[sides.front().from].weld;
        const std::uint32_t to = vertices[sides.front().to].weld;
        for (std::size_t pose = 0; pose < poses_.size() && weight > 0.0; ++pose) {
            const std::vector<vec3>& at = poses_[pose].positions;
            const vec3 edge = at[to] - at[from];
            const vec3 across = normalizedOr(glm::cross(edge, areaNormal(at[a], at[b], at[c])), {});
            const Quadric fence = planeQuadric(across, at[from], weight * poses_[pose].weights[sides.front().triangle]);
            quadric(from, pose) += fence;
            quadric(to, pose) += fence;
        }
    });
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

double Collapser::distanceCost(std::uint32_t from, std::uint32_t to) {
    double cost = 0.0;
    for (std::size_t pose = 0; pose < poses_.size(); ++pose) {
        const glm::dvec4 target(poses_[pose].positions[to], 1.0);
        cost += glm::dot(target, quadric(from, pose) * target);
    }
    return std::abs(cost);
}

double Collapser::penalty(std::uint32_t from, std::uint32_t to) {
    const std::vector<vec3>& at = poses_.front().positions;
    std::size_t removed = 0;
    bool folds = false;
    for (const std::uint32_t triangle : fan(from).first(std::min(fans_[from].size(), kMaxNeighbours))) {
        Triangle moved = triangles_[triangle];
        if (hasCorner(moved, to)) {
            ++removed;
            continue;
        }
        const vec3 before = areaNormal(at[moved[0]], at[moved[1]], at[moved[2]]);
        std::ranges::replace(moved, from, to);
        const vec3 after = areaNormal(at[moved[0]], at[moved[1]], at[moved[2]]);
        folds = folds || glm::dot(before, after) < kFoldCosine * glm::length(before) * glm::length(after);
    }
    // More shared neighbours than shared triangles means a ring of three points: the last girth of a limb.
    findNeighbours(to, toNeighbours_);
    const std::size_t shared = std::ranges::count_if(toNeighbours_, [&](std::uint32_t point) {
        return std::ranges::find(fromNeighbours_, point) != fromNeighbours_.end();
    });
    const bool flattensTetrahedron = fromNeighbours_.size() == 3 && toNeighbours_.size() == 3;
    return (folds ? kFoldPenalty : 1.0) * (shared > removed || flattensTetrahedron ? kPinchPenalty : 1.0);
}

void Collapser::propose(std::uint32_t from) {
    findNeighbours(from, fromNeighbours_);
    std::array<std::pair<double, std::uint32_t>, 2 * kMaxNeighbours> storage;
    const std::span options(storage.data(), fromNeighbours_.size());
    std::ranges::transform(fromNeighbours_, options.begin(),
                           [&](std::uint32_t to) { return std::pair(distanceCost(from, to), to); });
    std::ranges::sort(options);
    Collapse best{.cost = std::numeric_limits<double>::infinity(), .from = from, .version = ++versions_[from]};
    for (const auto& [distance, to] : options) {
        if (distance >= best.cost) {
            break;
        }
        if (const double cost = distance * penalty(from, to); cost < best.cost) {
            best.cost = cost;
            best.to = to;
        }
    }
    if (std::isfinite(best.cost)) {
        queue_.push(best);
    }
}

void Collapser::apply(std::uint32_t from, std::uint32_t to) {
    std::vector<std::uint32_t> affected;
    findNeighbours(from, affected);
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
    for (std::size_t pose = 0; pose < poses_.size(); ++pose) {
        quadric(to, pose) += quadric(from, pose);
    }
    collapseTargets_.merge(from, to);
    ++versions_[from];
    for (const std::uint32_t point : affected) {
        propose(point);
    }
}

void Collapser::reduceTo(std::size_t triangles) {
    while (aliveCount_ > triangles && !queue_.empty()) {
        const Collapse next = queue_.top();
        queue_.pop();
        if (next.version != versions_[next.from]) {
            continue;
        }
        const std::size_t removed = std::ranges::count_if(
            fans_[next.from], [&](std::uint32_t triangle) { return hasCorner(triangles_[triangle], next.to); });
        if (removed == 0) {
            propose(next.from);
        } else if (removed < aliveCount_) {
            apply(next.from, next.to);
        }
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
