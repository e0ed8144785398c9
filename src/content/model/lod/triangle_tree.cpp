#include "content/model/lod/triangle_tree.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kTrianglesPerNode = 2;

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
    for (std::uint32_t first = 0; first < indices.size(); first += 3) {
        leaves_.push_back(
            {{positions[indices[first]], positions[indices[first + 1]], positions[indices[first + 2]]}, first / 3});
    }
    build(1, leaves_);
}

void TriangleTree::build(std::size_t node, std::span<Leaf> leaves) {
    Box box;
    for (const Leaf& leaf : leaves) {
        for (int corner = 0; corner < 3; ++corner) {
            box.include(leaf.corners[corner]);
        }
    }
    boxes_[node] = box;
    if (leaves.size() <= kTrianglesPerNode) {
        return;
    }
    const vec3 size = box.size();
    const int axis = size.x > std::max(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2;
    const std::size_t half = leaves.size() / 2;
    std::ranges::nth_element(leaves, leaves.begin() + static_cast<std::ptrdiff_t>(half), {}, [&](const Leaf& leaf) {
        return leaf.corners[0][axis] + leaf.corners[1][axis] + leaf.corners[2][axis];
    });
    build(2 * node, leaves.first(half));
    build(2 * node + 1, leaves.subspan(half));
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
