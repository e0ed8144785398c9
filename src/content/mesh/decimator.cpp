#include "content/mesh/decimator.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace froblins::content {
namespace {

constexpr float kLeastNormalAgreement = 0.3F;
constexpr std::size_t kPassShare = 6; // A pass tries the cheapest sixth of the edges

/// No map can bring an outline back, so moving one costs this much more than moving the surface.
constexpr double kRimWeight = 8.0;

/// Checking the spokes of a larger fan takes the square of its size, so it waits until its rim has thinned.
constexpr std::size_t kLargestFan = 200;

struct PricedEdge {
    float cost;
    std::uint32_t from;
    std::uint32_t to;

    auto operator<=>(const PricedEdge&) const = default;
};

} // namespace

Decimator::Decimator(Mesh mesh, Options options)
    : mesh_(std::move(mesh)), locked_(std::move(options.locked)), onRim_(mesh_.positions.size()),
      fans_(vertexFans(mesh_)), quadrics_(mesh_.positions.size()), alive_(mesh_.triangles.size()) {
    locked_.resize(mesh_.positions.size());
    std::iota(alive_.begin(), alive_.end(), 0U);
    for (const Triangle& triangle : mesh_.triangles) {
        const Corners p = mesh_.corners(triangle);
        const glm::dvec3 normal = normalize(areaVector(p));
        const double weight = length(areaVector(p)) * (options.importance ? options.importance(centroid(p)) : 1.0F);
        if (!std::isfinite(dot(normal, normal))) {
            continue;
        }
        const Quadric quadric =
            Quadric::about(centroid(p), weight * (outerProduct(normal, normal) + glm::dmat3(options.evenness)));
        for (const std::uint32_t vertex : triangle) {
            quadrics_[vertex] = quadrics_[vertex] + quadric;
        }
    }
    findRims();
}

ivec2 Decimator::sidesOf(std::uint32_t from, std::uint32_t to) const {
    ivec2 sides(0);
    for (const std::uint32_t t : fans_[from].size() < fans_[to].size() ? fans_[from] : fans_[to]) {
        if (const Triangle& triangle = mesh_.triangles[t]; hasCorner(triangle, from) && hasCorner(triangle, to)) {
            ++sides[cornerAfter(triangle, from) == to ? 0 : 1];
        }
    }
    return sides;
}

void Decimator::findRims() {
    for (const Triangle& triangle : mesh_.triangles) {
        for (const std::uint32_t from : triangle) {
            const std::uint32_t to = cornerAfter(triangle, from);
            const ivec2 sides = sidesOf(from, to);
            if (sides == ivec2(1)) {
                continue;
            }
            onRim_[from] = onRim_[to] = true;
            const glm::dvec3 along(mesh_.positions[to] - mesh_.positions[from]);
            const glm::dvec3 outward = normalize(cross(along, glm::dvec3(areaVector(mesh_.corners(triangle)))));
            if (sides == ivec2(1, 0) && std::isfinite(dot(outward, outward))) {
                const Quadric wall = Quadric::about(mesh_.positions[from],
                                                    kRimWeight * dot(along, along) * outerProduct(outward, outward));
                quadrics_[from] = quadrics_[from] + wall;
                quadrics_[to] = quadrics_[to] + wall;
            }
        }
    }
}

std::size_t Decimator::reduceTo(std::size_t target, Topology topology) {
    for (std::size_t share = kPassShare; alive_.size() > target && share > 0;) {
        // Many passes that each get little done would take long, so those look at more edges.
        const std::size_t surplus = alive_.size() - target;
        const std::size_t removed = collapseCheapest(share, surplus, topology);
        share -= removed == 0 || (share > 1 && removed < surplus && removed < alive_.size() / 500) ? 1 : 0;
        std::erase_if(alive_, [&](std::uint32_t t) { return mesh_.triangles[t] == Triangle{}; });
    }
    return alive_.size();
}

DecimatedMesh Decimator::result() const {
    DecimatedMesh result;
    result.mesh = extract(mesh_, alive_, &result.origins);
    return result;
}

/// With its cost. Triangles with no area have no say, so an edge among them goes for nothing.
std::pair<vec3, double> Decimator::bestPlace(std::uint32_t from, std::uint32_t to) const {
    const Quadric sum = quadrics_[from] + quadrics_[to];
    const glm::dvec3 best = inverse(sum.a) * sum.b;
    const double cost = sum.c - dot(sum.b, best);
    return std::isfinite(cost) ? std::pair(vec3(best), cost) : std::pair(mesh_.positions[to], 0.0);
}

/// Returns how many triangles went.
std::size_t Decimator::collapseCheapest(std::size_t share, std::size_t surplus, Topology topology) {
    std::vector<PricedEdge> edges;
    for (const std::uint32_t t : alive_) {
        for (const std::uint32_t from : mesh_.triangles[t]) {
            const std::uint32_t to = cornerAfter(mesh_.triangles[t], from);
            const bool isListedHere = from < to || (onRim_[from] && onRim_[to] && sidesOf(from, to).y == 0);
            const bool isSpoke = std::max(fans_[from].size(), fans_[to].size()) > kLargestFan;
            if (isListedHere && !locked_[from] && !locked_[to] && (!isSpoke || share == 1)) {
                edges.push_back({static_cast<float>(bestPlace(from, to).second), from, to});
            }
        }
    }
    const auto last = edges.begin() + static_cast<std::ptrdiff_t>(edges.size() / share);
    std::nth_element(edges.begin(), last, edges.end());
    edges.erase(last, edges.end());
    std::sort(edges.begin(), edges.end());

    std::vector<bool> touched(mesh_.positions.size());
    std::size_t removed = 0;
    for (const auto& [cost, from, to] : edges) {
        if (removed >= surplus || touched[from] || touched[to]) {
            continue;
        }
        const vec3 position = bestPlace(from, to).first;
        const bool isForced = topology == Topology::Change;
        if (isForced || (keepsTopology(from, to) && !foldsOver(from, to, position) && !foldsOver(to, from, position))) {
            removed += collapse(from, to, position);
            removed += isForced ? removeDoubledTriangles(to) : 0;
            touched[from] = touched[to] = true;
        }
    }
    return removed;
}

/// The link condition: the ends may share no neighbour but those across the edge.
bool Decimator::keepsTopology(std::uint32_t from, std::uint32_t to) const {
    const std::size_t around = fans_[from].size() + fans_[to].size();
    if (!onRim_[from] && !onRim_[to]) {
        int shared = 0;
        for (const std::uint32_t a : fans_[from]) {
            for (const std::uint32_t b : fans_[to]) {
                shared += cornerAfter(mesh_.triangles[a], from) == cornerAfter(mesh_.triangles[b], to) ? 1 : 0;
            }
        }
        return shared == 2 && around > 6;
    }
    const ivec2 sides = sidesOf(from, to);
    std::vector<std::uint32_t> shared;
    for (const std::uint32_t t : fans_[from]) {
        for (const std::uint32_t vertex : mesh_.triangles[t]) {
            if (vertex != from && vertex != to && std::ranges::count(shared, vertex) == 0 &&
                sidesOf(to, vertex) != ivec2(0)) {
                shared.push_back(vertex);
            }
        }
    }
    const bool joinsTwoRims = sides == ivec2(1) && onRim_[from] && onRim_[to];
    return !joinsTwoRims && std::ssize(shared) == sides.x + sides.y && around > 3 * shared.size();
}

bool Decimator::foldsOver(std::uint32_t moved, std::uint32_t other, vec3 position) const {
    return std::ranges::any_of(fans_[moved], [&](std::uint32_t t) {
        const Triangle& triangle = mesh_.triangles[t];
        if (hasCorner(triangle, other)) {
            return false;
        }
        Corners p = mesh_.corners(triangle);
        const vec3 before = areaVector(p);
        p[std::ranges::find(triangle, moved) - triangle.begin()] = position;
        const vec3 after = areaVector(p);
        return length(before) > 0 && dot(before, after) <= kLeastNormalAgreement * length(before) * length(after);
    });
}

std::size_t Decimator::collapse(std::uint32_t from, std::uint32_t to, vec3 position) {
    std::size_t removed = 0;
    for (const std::uint32_t t : std::exchange(fans_[from], {})) {
        if (hasCorner(mesh_.triangles[t], to)) {
            remove(t);
            ++removed;
        } else {
            std::ranges::replace(mesh_.triangles[t], from, to);
            fans_[to].push_back(t);
        }
    }
    mesh_.positions[to] = position;
    quadrics_[to] = quadrics_[from] + quadrics_[to];
    onRim_[to] = onRim_[to] || onRim_[from];
    return removed;
}

/// A part or a fin that has been pressed flat leaves two triangles back to back. Both go, so what was closed stays so.
std::size_t Decimator::removeDoubledTriangles(std::uint32_t vertex) {
    std::size_t removed = 0;
    for (const std::uint32_t t : std::vector(fans_[vertex])) {
        const Triangle own = mesh_.triangles[t];
        for (const std::uint32_t corner : own) {
            onRim_[corner] = true;
        }
        const auto twin = std::ranges::find_if(fans_[vertex], [&](std::uint32_t other) {
            return other != t && std::ranges::is_permutation(mesh_.triangles[other], own);
        });
        if (twin != fans_[vertex].end()) {
            const bool isBackToBack = cornerAfter(mesh_.triangles[*twin], vertex) != cornerAfter(own, vertex);
            remove(*twin);
            removed += isBackToBack ? 2 : 1;
            if (isBackToBack) {
                remove(t);
            }
        }
    }
    return removed;
}

void Decimator::remove(std::uint32_t triangle) {
    for (const std::uint32_t vertex : std::exchange(mesh_.triangles[triangle], {})) {
        std::erase(fans_[vertex], triangle);
    }
}

} // namespace froblins::content
