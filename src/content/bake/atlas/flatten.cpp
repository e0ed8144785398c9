#include "content/bake/atlas/flatten.hpp"

#include <glm/gtc/quaternion.hpp>
#include <map>
#include <utility>

namespace froblins::content::bake {
namespace {

constexpr int kRounds = 150;
constexpr int kUnfoldRounds = 4;
constexpr int kSweepsPerRound = 6;
constexpr float kOverRelaxation = 1.6F;
constexpr float kSqueezedArea = 0.55F; // Triangles below this share of their true area are stiffened
constexpr float kCrushedArea = 0.12F;  // and below this share, the patch is refused
constexpr float kStiffening = 1.08F;
constexpr float kThinnest = 1e-3F; // A triangle's height over its length
constexpr float kLeastEdge = 1e-6F;

/// One triangle, as it would lie if it had no neighbours.
struct Tile {
    std::array<vec2, 3> ideal;
    float stiffness = 1;
};

Tile tileOf(const Corners& p) {
    // One with no area still gets a little, or nothing could be said of its shape.
    const float longest = std::max({distance(p[0], p[1]), distance(p[0], p[2]), kLeastEdge});
    const float base = std::max(distance(p[0], p[1]), kThinnest * longest);
    const vec2 apex = vec2(dot(p[2] - p[0], p[1] - p[0]), 2 * length(areaVector(p))) / base;
    return {{vec2(0), vec2(base, 0), vec2(apex.x, std::max(apex.y, kThinnest * longest))}};
}

std::vector<vec2> viewFromAbove(const Mesh& patch) {
    vec3 normal = 1e-3F * areaVector(patch.corners(patch.triangles[0]));
    for (const Triangle& triangle : patch.triangles) {
        normal += areaVector(patch.corners(triangle));
    }
    const vec3 z = normalize(normal);
    const vec3 x = normalize(cross(std::abs(z.y) < 0.9F ? vec3(0, 1, 0) : vec3(1, 0, 0), z));
    const glm::quat view = conjugate(glm::quat_cast(mat3(x, cross(z, x), z)));
    std::vector<vec2> points(patch.positions.size());
    std::ranges::transform(patch.positions, points.begin(), [&](vec3 position) { return vec2(view * position); });
    return points;
}

float areaShare(const Triangle& t, const Tile& tile, const std::vector<vec2>& points) {
    return wedge(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]]) / wedge(tile.ideal[1], tile.ideal[2]);
}

/// Turns each tile to match its triangle, then moves the points to match the tiles.
void relax(const Mesh& patch, const IndexLists& fans, const std::vector<Tile>& tiles, std::vector<vec2>& points) {
    std::vector<vec2> pushes(points.size(), vec2(0));
    for (std::size_t t = 0; t < tiles.size(); ++t) {
        const Triangle& triangle = patch.triangles[t];
        const auto& ideal = tiles[t].ideal;
        vec2 spin(1e-12F, 0);
        for (int i = 0; i < 3; ++i) {
            const vec2 wanted = ideal[(i + 1) % 3] - ideal[i];
            const vec2 actual = points[triangle[(i + 1) % 3]] - points[triangle[i]];
            spin += vec2(dot(wanted, actual), wedge(wanted, actual));
        }
        spin = normalize(spin);
        for (int i = 0; i < 3; ++i) {
            const vec2 out = 2.0F * ideal[i] - ideal[(i + 1) % 3] - ideal[(i + 2) % 3];
            pushes[triangle[i]] += tiles[t].stiffness * (out.x * spin + out.y * vec2(-spin.y, spin.x));
        }
    }
    for (int sweep = 0; sweep < kSweepsPerRound; ++sweep) {
        for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
            vec2 sum = pushes[vertex];
            float total = 0;
            for (const std::uint32_t t : fans[vertex]) {
                const auto [a, b, c] = patch.triangles[t];
                sum += tiles[t].stiffness * (points[a] + points[b] + points[c] - points[vertex]);
                total += 2 * tiles[t].stiffness;
            }
            points[vertex] = mix(points[vertex], sum / total, kOverRelaxation);
        }
    }
}

/// A sharp tip cannot lie flat rigidly and tends to fall over, so its corners move to the middle of their neighbours.
void unfoldTips(const Mesh& patch, const IndexLists& fans, const std::vector<Tile>& tiles, std::vector<vec2>& points) {
    for (std::uint32_t vertex = 0; vertex < points.size(); ++vertex) {
        const auto leastShare = [&] {
            float least = kInfinity;
            for (const std::uint32_t t : fans[vertex]) {
                least = std::min(least, areaShare(patch.triangles[t], tiles[t], points));
            }
            return least;
        };
        if (const float before = leastShare(); before < 2 * kCrushedArea) {
            vec2 middle(0);
            for (const std::uint32_t t : fans[vertex]) {
                middle += points[cornerAfter(patch.triangles[t], vertex)] / static_cast<float>(fans[vertex].size());
            }
            const vec2 previous = std::exchange(points[vertex], middle);
            points[vertex] = leastShare() > before ? middle : previous;
        }
    }
}

std::vector<std::uint32_t> findOverlap(const Mesh& patch, const std::vector<vec2>& points) {
    using Edge = std::pair<std::uint32_t, std::uint32_t>;
    std::map<Edge, std::uint32_t> outline;
    for (std::uint32_t t = 0; t < patch.triangles.size(); ++t) {
        for (const std::uint32_t from : patch.triangles[t]) {
            if (const std::uint32_t to = cornerAfter(patch.triangles[t], from); outline.erase({to, from}) == 0) {
                outline[{from, to}] = t;
            }
        }
    }
    const auto straddles = [&](Edge line, Edge edge) {
        const vec2 start = points[line.first];
        const vec2 along = points[line.second] - start;
        return wedge(along, points[edge.first] - start) * wedge(along, points[edge.second] - start) < 0;
    };
    for (const auto& [a, first] : outline) {
        for (const auto& [b, second] : outline) {
            if (straddles(a, b) && straddles(b, a)) {
                return {first, second};
            }
        }
    }
    return {};
}

float distortionOf(const Mesh& patch, const std::vector<Tile>& tiles, const std::vector<vec2>& points) {
    vec2 sumAndArea(0);
    for (std::size_t t = 0; t < tiles.size(); ++t) {
        const Triangle& triangle = patch.triangles[t];
        const auto& ideal = tiles[t].ideal;
        for (int i = 0; i < 3; ++i) {
            const float stretch =
                distance(points[triangle[i]], points[triangle[(i + 1) % 3]]) / distance(ideal[i], ideal[(i + 1) % 3]);
            sumAndArea += wedge(ideal[1], ideal[2]) * vec2(std::abs(stretch - 1), 1);
        }
    }
    return sumAndArea.x / sumAndArea.y;
}

} // namespace

Layout flatten(const Mesh& patch) {
    const IndexLists fans = vertexFans(patch);
    std::vector<Tile> tiles(patch.triangles.size());
    std::ranges::transform(patch.triangles, tiles.begin(), [&](const Triangle& t) { return tileOf(patch.corners(t)); });

    if (tiles.size() == 1) {
        Layout alone{.points = std::vector<vec2>(3)};
        for (int i = 0; i < 3; ++i) {
            alone.points[patch.triangles[0][i]] = tiles[0].ideal[i];
        }
        return alone;
    }
    std::vector<vec2> points = viewFromAbove(patch);
    for (int round = 0; round < kRounds; ++round) {
        relax(patch, fans, tiles, points);
        for (std::size_t t = 0; t < tiles.size() && round > kRounds / 4; ++t) {
            const float share = areaShare(patch.triangles[t], tiles[t], points);
            tiles[t].stiffness *= share > 0 && share < kSqueezedArea ? kStiffening : 1;
        }
    }
    for (int round = 0; round < kUnfoldRounds; ++round) {
        unfoldTips(patch, fans, tiles, points);
    }
    Layout layout{
        .points = points, .overlap = findOverlap(patch, points), .distortion = distortionOf(patch, tiles, points)};
    for (std::size_t t = 0; t < tiles.size(); ++t) {
        layout.crushed |= !(areaShare(patch.triangles[t], tiles[t], points) >= kCrushedArea);
    }
    return layout;
}

} // namespace froblins::content::bake
