#include "content/model/lod/surface_match.hpp"

#include <algorithm>

#include "content/mesh/triangle_tree.hpp"
#include "content/model/model.hpp"

namespace froblins::content {
namespace {

/// Bounds the work at the hub of a huge fan.
constexpr std::size_t kMaxFanMatched = 64;

/// Looks around the point that `weld` was merged into. Where a whole part has gone, finds kNone.
std::uint32_t nearestSurvivor(Collapser& collapser, vec3 point, std::uint32_t weld) {
    const std::span<const std::uint32_t> fan = collapser.fan(collapser.collapseTarget(weld));
    const std::span<const vec3> positions = collapser.positions();
    std::pair nearest(kInfinity, kNone);
    for (const std::uint32_t triangle : fan.first(std::min(fan.size(), kMaxFanMatched))) {
        const auto [a, b, c] = collapser.corners(triangle);
        const mat3 at(positions[a], positions[b], positions[c]);
        nearest = std::min(nearest, {glm::distance(point, at * nearestShares(at, point)), triangle});
    }
    return nearest.second;
}

} // namespace

SurfaceMatch::SurfaceMatch(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
                           std::span<const float> weights, Collapser& collapser) {
    for (std::uint32_t triangle = 0; triangle < weights.size(); ++triangle) {
        const auto corner = [&](int index) -> const CharacterVertex& {
            return vertices[indices[3 * triangle + index]];
        };
        const vec3 centre = (corner(0).position + corner(1).position + corner(2).position) / 3.0F;
        pairs_.push_back({nearestSurvivor(collapser, centre, corner(0).weld), triangle, centre, weights[triangle]});
    }
    std::ranges::stable_sort(pairs_, {}, &Pair::survivor);
}

std::span<const SurfaceMatch::Pair> SurfaceMatch::pairsOf(std::uint32_t survivor) const {
    return std::ranges::equal_range(pairs_, survivor, {}, &Pair::survivor);
}

} // namespace froblins::content
