#include "content/plan/rings.hpp"

#include <algorithm>
#include <numeric>

namespace froblins::content {
namespace {

double cross(dvec2 a, dvec2 b) {
    return a.x * b.y - a.y * b.x;
}

std::optional<dvec2> crossingOf(dvec2 a, dvec2 b, dvec2 c, dvec2 d) {
    constexpr double kTouching = 1e-9; // Of an edge's length
    const double turn = cross(b - a, d - c);
    if (std::abs(turn) <= kTouching * glm::distance(a, b) * glm::distance(c, d)) {
        return std::nullopt;
    }
    const dvec2 shares = dvec2(cross(c - a, d - c), cross(c - a, b - a)) / turn;
    return shares == glm::clamp(shares, kTouching, 1.0 - kTouching) ? std::optional(glm::mix(a, b, shares.x))
                                                                    : std::nullopt;
}

} // namespace

double signedArea(const Ring& ring) {
    double twice = 0.0;
    for (std::size_t i = 1; i + 1 < ring.size(); ++i) {
        twice += cross(ring[i] - ring.front(), ring[i + 1] - ring.front());
    }
    return 0.5 * twice;
}

bool encloses(const Ring& ring, dvec2 point) {
    bool isInside = false;
    for (std::size_t i = 0; i + 1 < ring.size(); ++i) {
        const dvec2 from = ring[i] - point;
        const dvec2 to = ring[i + 1] - point;
        if ((from.y > 0.0) != (to.y > 0.0) && (cross(from, to) > 0.0) == (to.y > 0.0)) {
            isInside = !isInside;
        }
    }
    return isInside;
}

std::optional<Crossing> findSelfCrossing(const Ring& ring) {
    // A sweep along x, so that each edge is tested only against those beside it.
    const auto leftOf = [&](std::size_t edge) { return std::min(ring[edge].x, ring[edge + 1].x); };
    std::vector<std::size_t> edges(ring.size() - 1);
    std::iota(edges.begin(), edges.end(), 0);
    std::ranges::stable_sort(edges, {}, leftOf);
    for (auto first = edges.begin(); first != edges.end(); ++first) {
        const dvec2 from = ring[*first];
        const dvec2 to = ring[*first + 1];
        for (auto second = first + 1; second != edges.end() && leftOf(*second) < std::max(from.x, to.x); ++second) {
            if (const std::optional<dvec2> point = crossingOf(from, to, ring[*second], ring[*second + 1])) {
                return Crossing{std::max(*first, *second), *point};
            }
        }
    }
    return std::nullopt;
}

} // namespace froblins::content
