#include "content/bake/atlas/coverage.hpp"

#include "content/bake/atlas/flatten.hpp"

namespace froblins::content::bake {
namespace {

/// A chart is continued past its border, so that filtering there reads true values, but never halfway to the next.
constexpr float kOverscanTexels = 2;
constexpr float kLeastOverscanTexels = 0.5F;

float distanceToOutline(const std::array<vec2, 3>& corners, vec2 point) {
    float nearest = kInfinity;
    for (int i = 0; i < 3; ++i) {
        const vec2 edge = corners[(i + 1) % 3] - corners[i];
        const float along = std::clamp(dot(point - corners[i], edge) / dot(edge, edge), 0.0F, 1.0F);
        nearest = std::min(nearest, distance(point, corners[i] + along * edge));
    }
    return nearest;
}

} // namespace

Coverage::Coverage(const Cage& cage, int size) : triangles_(size, size, kNone) {
    const auto side = static_cast<float>(size);
    const float overscan = std::clamp(0.5F * cage.gutter * side, kLeastOverscanTexels, kOverscanTexels);
    Grid<float> gaps(size, size, overscan);
    for (const auto& [a, b, c] : cage.triangles) {
        const std::uint32_t triangle = count32(corners_);
        corners_.push_back({side * cage.vertices[a].uv, side * cage.vertices[b].uv, side * cage.vertices[c].uv});
        const auto& p = corners_.back();
        const ivec2 low = max(ivec2(min(p[0], min(p[1], p[2])) - overscan), 0);
        const ivec2 high = min(ivec2(max(p[0], max(p[1], p[2])) + overscan), size - 1);
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                const bool inside = all(greaterThanEqual(barycentrics(triangle, {x, y}), vec3(0)));
                const float gap = inside ? 0 : distanceToOutline(p, vec2(x, y) + 0.5F);
                if (gap < gaps(x, y)) {
                    gaps(x, y) = gap;
                    triangles_(x, y) = triangle;
                }
            }
        }
    }
}

vec3 Coverage::barycentrics(std::uint32_t triangle, ivec2 texel) const {
    const vec2 centre = vec2(texel) + 0.5F;
    const vec2 a = corners_[triangle][0] - centre;
    const vec2 b = corners_[triangle][1] - centre;
    const vec2 c = corners_[triangle][2] - centre;
    const vec3 areas(wedge(b, c), wedge(c, a), wedge(a, b));
    return areas / (areas.x + areas.y + areas.z);
}

Grid<ivec2> Coverage::nearestCovered() const {
    Grid<ivec2> sources(size(), size(), ivec2(-1));
    std::vector<ivec2> front;
    for (int y = 0; y < size(); ++y) {
        for (int x = 0; x < size(); ++x) {
            if (covers({x, y})) {
                sources(x, y) = front.emplace_back(x, y);
            }
        }
    }
    for (std::size_t next = 0; next < front.size(); ++next) {
        const ivec2 from = front[next];
        for (const ivec2 step : {ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1)}) {
            if (const ivec2 to = from + step; sources.contains(to.x, to.y) && sources(to.x, to.y).x < 0) {
                sources(to.x, to.y) = sources(from.x, from.y);
                front.push_back(to);
            }
        }
    }
    return sources;
}

} // namespace froblins::content::bake
