#include "content/model/lod/surface_match.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/model.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

constexpr int kFittingRounds = 4;
constexpr float kShareWithinError = 0.99F;

/// Bounds the work at the hub of a huge fan.
constexpr std::size_t kMaxFanMatched = 64;

float distanceToSegment(vec3 point, vec3 a, vec3 b) {
    const float along =
        glm::dot(point - a, b - a) / std::max(glm::dot(b - a, b - a), std::numeric_limits<float>::min());
    return glm::distance(point, glm::mix(a, b, std::clamp(along, 0.0F, 1.0F)));
}

/// The barycentric coordinates of a point's foot on a triangle's plane, times a positive factor.
vec3 cornerShares(vec3 point, vec3 a, vec3 b, vec3 c) {
    return areaNormal(a, b, c) * mat3(areaNormal(b, c, point), areaNormal(c, a, point), areaNormal(a, b, point));
}

float distanceToTriangle(vec3 point, vec3 a, vec3 b, vec3 c) {
    if (glm::all(glm::greaterThan(cornerShares(point, a, b, c), vec3(0.0F)))) {
        return std::abs(glm::dot(point - a, normalizedOr(areaNormal(a, b, c), {})));
    }
    return std::min({distanceToSegment(point, a, b), distanceToSegment(point, b, c), distanceToSegment(point, c, a)});
}

/// The least of the distances below which `share` of their weights lie.
float weightedQuantile(std::vector<std::pair<float, float>> distancesAndWeights, float share) {
    std::ranges::sort(distancesAndWeights);
    double left = 0.0;
    for (const auto& [distance, weight] : distancesAndWeights) {
        left += share * weight;
    }
    for (const auto& [distance, weight] : distancesAndWeights) {
        left -= weight;
        if (left <= 0.0) {
            return distance;
        }
    }
    return 0.0F;
}

} // namespace

SurfaceMatch::SurfaceMatch(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
                           std::span<const float> weights, Collapser& collapser)
    : fitted_(vertices.size()) {
    std::ranges::transform(vertices, fitted_.begin(), &CharacterVertex::position);
    const auto weldOf = [&](std::uint32_t triangle) { return vertices[indices[3 * triangle]].weld; };
    for (std::uint32_t triangle = 0; triangle < weights.size(); ++triangle) {
        const std::span corners = indices.subspan(3 * triangle, 3);
        const vec3 centre = (fitted_[corners[0]] + fitted_[corners[1]] + fitted_[corners[2]]) / 3.0F;
        pairs_.push_back(
            {nearestSurvivor(collapser, centre, weldOf(triangle)).second, triangle, centre, weights[triangle]});
    }
    std::ranges::stable_sort(pairs_, {}, &Pair::survivor);
    for (int round = 0; round < kFittingRounds; ++round) {
        fit(collapser);
    }
    std::vector<std::pair<float, float>> distances;
    distances.reserve(pairs_.size());
    for (const Pair& pair : pairs_) {
        distances.emplace_back(nearestSurvivor(collapser, pair.centre, weldOf(pair.triangle)).first, pair.weight);
    }
    error_ = weightedQuantile(std::move(distances), kShareWithinError);
}

std::span<const SurfaceMatch::Pair> SurfaceMatch::pairsOf(std::uint32_t survivor) const {
    return std::ranges::equal_range(pairs_, survivor, {}, &Pair::survivor);
}

/// Looks around the point that `weld` was moved onto. Where a whole part has gone, finds that point, and kNone.
std::pair<float, std::uint32_t> SurfaceMatch::nearestSurvivor(Collapser& collapser, vec3 point,
                                                              std::uint32_t weld) const {
    const std::uint32_t target = collapser.collapseTarget(weld);
    const std::span<const std::uint32_t> fan = collapser.fan(target);
    std::pair nearest(fan.empty() ? glm::distance(point, fitted_[target]) : kInfinity, kNone);
    for (const std::uint32_t triangle : fan.first(std::min(fan.size(), kMaxFanMatched))) {
        const auto [a, b, c] = collapser.corners(triangle);
        nearest = std::min(nearest, {distanceToTriangle(point, fitted_[a], fitted_[b], fitted_[c]), triangle});
    }
    return nearest;
}

/// Moves each point by the weighted mean of the gaps between its triangles and the full surface.
void SurfaceMatch::fit(const Collapser& collapser) {
    std::vector<vec4> pulls(fitted_.size(), vec4(0.0F));
    for (const Pair& pair : pairs_) {
        if (pair.survivor == kNone) {
            break;
        }
        const Collapser::Triangle& corners = collapser.corners(pair.survivor);
        const mat3 at(fitted_[corners[0]], fitted_[corners[1]], fitted_[corners[2]]);
        const vec3 shares = glm::max(cornerShares(pair.centre, at[0], at[1], at[2]), 0.0F);
        const float sum = shares.x + shares.y + shares.z;
        for (int corner = 0; corner < 3 && std::isnormal(sum); ++corner) {
            pulls[corners[corner]] +=
                vec4(pair.centre - at * (shares / sum), 1.0F) * (pair.weight * (shares[corner] / sum));
        }
    }
    for (std::size_t point = 0; point < fitted_.size(); ++point) {
        fitted_[point] += std::isnormal(pulls[point].w) ? vec3(pulls[point]) / pulls[point].w : vec3(0.0F);
    }
}

} // namespace froblins::content
