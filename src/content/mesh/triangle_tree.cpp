#include "content/mesh/triangle_tree.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "content/model/shading_frames.hpp"
#include "core/parallel.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kTrianglesPerNode = 2;
constexpr std::size_t kTrianglesPerJob = 40000;

/// Boxes and triangles are this much larger to a ray, so that none slips between two.
constexpr float kRayTolerance = 1e-3F;

/// The barycentric coordinates and the distance at which a ray's line meets a triangle, after Möller and Trumbore
/// (1997). The distance is negative or NaN if it does not.
vec4 meetTriangle(const mat3& corners, vec3 origin, vec3 direction) {
    const vec3 first = corners[1] - corners[0];
    const vec3 second = corners[2] - corners[0];
    const vec3 offset = origin - corners[0];
    const vec3 across = glm::cross(direction, second);
    const vec3 up = glm::cross(offset, first);
    const vec3 found =
        vec3(glm::dot(offset, across), glm::dot(direction, up), glm::dot(second, up)) / glm::dot(first, across);
    const bool isInside =
        found.x >= -kRayTolerance && found.y >= -kRayTolerance && found.x + found.y <= 1.0F + kRayTolerance;
    return {1.0F - found.x - found.y, found.x, found.y, isInside ? found.z : -1.0F};
}

float squaredLength(vec3 vector) {
    return glm::dot(vector, vector);
}

} // namespace

vec3 nearestShares(const mat3& corners, vec3 point) {
    const vec3 a = corners[0] - point;
    const vec3 b = corners[1] - point;
    const vec3 c = corners[2] - point;
    const vec3 areas = areaNormal(a, b, c) * mat3(glm::cross(b, c), glm::cross(c, a), glm::cross(a, b));
    if (areas.x > 0.0F && areas.y > 0.0F && areas.z > 0.0F) {
        return areas / (areas.x + areas.y + areas.z);
    }
    vec3 shares(1.0F, 0.0F, 0.0F);
    float least = kInfinity;
    for (int from = 0; from < 3; ++from) {
        const int to = (from + 1) % 3;
        const vec3 edge = corners[to] - corners[from];
        const vec3 offset = point - corners[from];
        const float along = std::clamp(
            glm::dot(offset, edge) / std::max(squaredLength(edge), std::numeric_limits<float>::min()), 0.0F, 1.0F);
        if (const float squared = squaredLength(offset - along * edge); squared < least) {
            least = squared;
            shares = vec3(0.0F);
            shares[from] = 1.0F - along;
            shares[to] = along;
        }
    }
    return shares;
}

TriangleTree::TriangleTree(std::span<const vec3> positions, std::span<const std::uint32_t> indices)
    : boxes_(2 * std::bit_ceil(indices.size() / 3 / kTrianglesPerNode + 1)) {
    leaves_.reserve(indices.size() / 3);
    for (std::uint32_t first = 0; first < indices.size(); first += 3) {
        leaves_.push_back(
            {{positions[indices[first]], positions[indices[first + 1]], positions[indices[first + 2]]}, first / 3});
    }
    // The nodes of one level, from node `level.size()` on, until each is small enough for one thread.
    std::vector<std::span<Leaf>> level{leaves_};
    while (level.front().size() > kTrianglesPerJob) {
        std::vector<std::span<Leaf>> next(2 * level.size());
        parallelFor(level.size(),
                    [&](std::size_t at) { std::ranges::copy(split(level.size() + at, level[at]), &next[2 * at]); });
        level = std::move(next);
    }
    parallelFor(level.size(), [&](std::size_t at) { build(level.size() + at, level[at]); });
}

void TriangleTree::build(std::size_t node, std::span<Leaf> leaves) {
    if (const auto [first, second] = split(node, leaves); !first.empty()) {
        build(2 * node, first);
        build(2 * node + 1, second);
    }
}

std::array<std::span<TriangleTree::Leaf>, 2> TriangleTree::split(std::size_t node, std::span<Leaf> leaves) {
    Box box;
    for (const Leaf& leaf : leaves) {
        for (int corner = 0; corner < 3; ++corner) {
            box.include(leaf.corners[corner]);
        }
    }
    boxes_[node] = box;
    if (leaves.size() <= kTrianglesPerNode) {
        return {};
    }
    const vec3 size = box.size();
    const int axis = size.x > std::max(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2;
    const std::size_t half = leaves.size() / 2;
    std::ranges::nth_element(leaves, leaves.begin() + static_cast<std::ptrdiff_t>(half), {}, [&](const Leaf& leaf) {
        return leaf.corners[0][axis] + leaf.corners[1][axis] + leaf.corners[2][axis];
    });
    return {leaves.first(half), leaves.subspan(half)};
}

std::vector<std::uint32_t> TriangleTree::order() const {
    std::vector<std::uint32_t> triangles(leaves_.size());
    std::ranges::transform(leaves_, triangles.begin(), &Leaf::triangle);
    return triangles;
}

template <typename Visit>
void TriangleTree::traceRay(vec3 origin, vec3 direction, float reach, Visit visit) const {
    struct Pending {
        std::uint32_t node;
        std::uint32_t first;
        std::uint32_t count;
        float entry;
    };
    const vec3 perLength = 1.0F / glm::mix(direction, vec3(1e-20F), glm::equal(direction, vec3(0.0F)));
    const auto entryInto = [&](std::uint32_t node) {
        const vec3 low = (boxes_[node].min - origin) * perLength;
        const vec3 high = (boxes_[node].max - origin) * perLength;
        const float entry = std::max(std::max(std::min(low.x, high.x), std::min(low.y, high.y)),
                                     std::max(std::min(low.z, high.z), 0.0F));
        const float exit =
            std::min(std::min(std::max(low.x, high.x), std::max(low.y, high.y)), std::max(low.z, high.z));
        return entry <= exit * (1.0F + kRayTolerance) ? entry : kInfinity;
    };
    std::array<Pending, 40> stack; // NOLINT(cppcoreguidelines-pro-type-member-init): only what is pushed is read
    std::size_t depth = 0;
    stack[depth++] = {1, 0, count32(leaves_), 0.0F};
    while (depth > 0) {
        Pending at = stack[--depth];
        while (at.entry <= reach && at.count > kTrianglesPerNode) {
            const Pending left{2 * at.node, at.first, at.count / 2, entryInto(2 * at.node)};
            const Pending right{2 * at.node + 1, at.first + left.count, at.count - left.count,
                                entryInto(2 * at.node + 1)};
            const bool isLeftNearer = left.entry <= right.entry;
            stack[depth] = isLeftNearer ? right : left;
            depth += stack[depth].entry <= reach ? 1 : 0;
            at = isLeftNearer ? left : right;
        }
        for (std::uint32_t leaf = at.first; at.entry <= reach && leaf < at.first + at.count; ++leaf) {
            if (const vec4 met = meetTriangle(leaves_[leaf].corners, origin, direction);
                met.w >= 0.0F && met.w <= reach) {
                reach = visit(leaves_[leaf], met.w, vec3(met));
            }
        }
    }
}

TriangleTree::Hit TriangleTree::firstAlong(vec3 origin, vec3 direction, float reach,
                                           const std::function<bool(std::uint32_t)>& accepts) const {
    Hit first;
    traceRay(origin, direction, reach, [&](const Leaf& leaf, float distance, vec3 shares) {
        if (accepts(leaf.triangle)) {
            first = {distance, leaf.triangle, shares, leaf.corners * shares};
        }
        return std::min(first.distance, reach);
    });
    return first;
}

bool TriangleTree::blocks(vec3 origin, vec3 direction, float reach) const {
    bool isBlocked = false;
    traceRay(origin, direction, reach, [&](const Leaf&, float, vec3) {
        isBlocked = true;
        return -1.0F;
    });
    return isBlocked;
}

TriangleTree::Hit TriangleTree::nearest(vec3 point, const std::function<bool(std::uint32_t)>& accepts) const {
    Hit best;
    float least = kInfinity;
    const auto squaredGap = [&](std::size_t node) {
        return squaredLength(point - glm::clamp(point, boxes_[node].min, boxes_[node].max));
    };
    const auto search = [&](const auto& self, std::size_t node, std::span<const Leaf> leaves) -> void {
        if (leaves.size() > kTrianglesPerNode) {
            const std::array halves = {leaves.first(leaves.size() / 2), leaves.subspan(leaves.size() / 2)};
            const std::array gaps = {squaredGap(2 * node), squaredGap(2 * node + 1)};
            const std::size_t nearer = gaps[1] < gaps[0] ? 1 : 0;
            for (const std::size_t half : {nearer, 1 - nearer}) {
                if (gaps[half] < least) {
                    self(self, 2 * node + half, halves[half]);
                }
            }
            return;
        }
        for (const Leaf& leaf : leaves) {
            if (!accepts || accepts(leaf.triangle)) {
                const vec3 shares = nearestShares(leaf.corners, point);
                if (const float squared = squaredLength(leaf.corners * shares - point); squared < least) {
                    least = squared;
                    best = {std::sqrt(squared), leaf.triangle, shares, leaf.corners * shares};
                }
            }
        }
    };
    search(search, 1, leaves_);
    return best;
}

} // namespace froblins::content
