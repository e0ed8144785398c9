#include "content/model/lod/lod_fitter.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/lod/pixel_pairs.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

constexpr int kFittingRounds = 10;
constexpr int kJacobiSweeps = 4;

/// A mesh of n triangles is drawn with a diagonal of this many pixels times the fourth root of n.
constexpr float kFittedPixelsAcross = 30.0F;

/// An outline pair counts this much against a surface pair, over the number of triangles. A fine mesh is within a
/// pixel of the cage, where whole pixels say little and the heights say more.
constexpr float kOutlinePairWeight = 1800.0F;

/// Every value is held where it is as if by this many pixels, so what hardly shows hardly changes.
constexpr float kHoldingPixels = 1.0F;

/// A point is also held in all directions by this share of its stiffness, or it would wander along the surface.
constexpr float kSidewaysHold = 0.05F;

/// The longest move of a round, in sides of a triangle.
constexpr float kLongestStep = 0.3F;

/// The side of a square with the area of the mesh's average triangle.
float triangleSide(const LodReference& cage, const SimplifiedMesh& mesh) {
    float area = 0.0F;
    for (const LodReference::Pose& pose : cage.poses) {
        area += pose.area;
    }
    return std::sqrt(3.0F * area / static_cast<float>(cage.poses.size() * mesh.indices.size()));
}

/// The change to an attribute at each vertex that best makes up what the pixels lack. `lackOf` gives a pair's lack,
/// and its weight in w.
template <typename LackOf>
std::vector<vec3> solveAttribute(const SimplifiedMesh& mesh, std::span<const SurfacePair> pairs, LackOf lackOf) {
    struct NormalEquations {
        mat3 mass{0.0F};
        mat3 residual{0.0F}; ///< A column for each corner
    };
    std::vector<NormalEquations> triangles(mesh.indices.size() / 3);
    for (const SurfacePair& pair : pairs) {
        const vec4 lack = lackOf(pair);
        triangles[pair.triangle].mass += glm::outerProduct(pair.shares, pair.shares * lack.w);
        triangles[pair.triangle].residual += glm::outerProduct(vec3(lack), pair.shares * lack.w);
    }
    std::vector<vec3> changes(mesh.vertices.size(), vec3(0.0F));
    std::vector<vec4> sums(changes.size());
    for (int sweep = 0; sweep < kJacobiSweeps; ++sweep) {
        std::ranges::transform(changes, sums.begin(), [](vec3 change) { return vec4(-change, 1.0F) * kHoldingPixels; });
        for (std::size_t triangle = 0; triangle < triangles.size(); ++triangle) {
            const auto& [mass, residual] = triangles[triangle];
            const std::uint32_t* corners = &mesh.indices[3 * triangle];
            const mat3 left = residual - mat3(changes[corners[0]], changes[corners[1]], changes[corners[2]]) * mass;
            for (int corner = 0; corner < 3; ++corner) {
                // Dividing by the whole row, not its diagonal, keeps the sweeps from overshooting.
                sums[corners[corner]] += vec4(left[corner], glm::dot(mass[corner], vec3(1.0F)));
            }
        }
        for (std::size_t vertex = 0; vertex < changes.size(); ++vertex) {
            changes[vertex] += vec3(sums[vertex]) / sums[vertex].w;
        }
    }
    return changes;
}

void fitAttributes(const LodReference& cage, SimplifiedMesh& mesh, std::span<const SurfacePair> pairs, float rate) {
    const auto normals = solveAttribute(mesh, pairs, [](const SurfacePair& pair) { return vec4(pair.normal, 1.0F); });
    const auto tangents =
        solveAttribute(mesh, pairs, [](const SurfacePair& pair) { return vec4(pair.tangent, pair.trust); });
    const auto slides =
        solveAttribute(mesh, pairs, [](const SurfacePair& pair) { return vec4(pair.slide, 0.0F, pair.trust); });
    for (std::size_t index = 0; index < mesh.vertices.size(); ++index) {
        CharacterVertex& vertex = mesh.vertices[index];
        vertex.normal = normalizedOr(vertex.normal + rate * normals[index], vertex.normal);
        vertex.tangent = {tangentNear(vertex.normal, vec3(vertex.tangent) + rate * tangents[index]), vertex.tangent.w};
        if (const std::uint32_t chart = mesh.charts[index]; slides[index] != vec3(0.0F)) {
            vertex.uv = cage.clampToChart(chart, vertex.uv + rate * vec2(slides[index]) / cage.metresPerUv[chart]);
        }
    }
}

void fitPositions(const LodReference& cage, SimplifiedMesh& mesh, const PixelPairs& pairs, float side, float rate) {
    struct Springs {
        mat3 stiffness{0.0F};
        vec3 force{0.0F};
    };
    std::vector<Springs> points(cage.vertices.size());
    const auto pull = [&](std::size_t triangle, vec3 direction, vec3 weights, vec3 weightedGaps) {
        for (int corner = 0; corner < 3; ++corner) {
            Springs& springs = points[mesh.vertices[mesh.indices[3 * triangle + corner]].weld];
            springs.stiffness += glm::outerProduct(direction, direction * weights[corner]);
            springs.force += direction * weightedGaps[corner];
        }
    };
    std::vector<std::pair<vec3, vec3>> heights(mesh.indices.size() / 3, {vec3(0.0F), vec3(0.0F)});
    for (const SurfacePair& pair : pairs.surface) {
        heights[pair.triangle].first += pair.shares;
        heights[pair.triangle].second += pair.shares * pair.height;
    }
    for (std::size_t triangle = 0; triangle < heights.size(); ++triangle) {
        const auto corner = [&](int index) { return mesh.vertices[mesh.indices[3 * triangle + index]].position; };
        pull(triangle, normalizedOr(areaNormal(corner(0), corner(1), corner(2)), {}), heights[triangle].first,
             heights[triangle].second);
    }
    for (const OutlinePair& pair : pairs.outline) {
        const vec3 weights = pair.shares * (kOutlinePairWeight / static_cast<float>(heights.size()));
        pull(pair.triangle, pair.direction, weights, weights * pair.gap);
    }
    const float longest = kLongestStep * side;
    for (CharacterVertex& vertex : mesh.vertices) {
        const auto& [stiffness, force] = points[vertex.weld];
        const float hold = kHoldingPixels + kSidewaysHold * (stiffness[0][0] + stiffness[1][1] + stiffness[2][2]);
        const vec3 step = glm::inverse(stiffness + mat3(hold)) * force * rate;
        vertex.position += step * (longest / std::max(glm::length(step), longest));
    }
}

} // namespace

void fitToPictures(const LodReference& cage, SimplifiedMesh& mesh) {
    const float side = triangleSide(cage, mesh);
    if (!std::isnormal(side)) {
        return;
    }
    const float pixelsAcross = kFittedPixelsAcross * std::pow(static_cast<float>(mesh.indices.size()) / 3.0F, 0.25F);
    PixelPairs pairs;
    for (int round = 0; round < kFittingRounds; ++round) {
        pairPixels(cage, mesh, {.firstView = round * cage.poses.size(), .pixelsAcross = pixelsAcross, .reach = side},
                   pairs);
        // Each round has views of its own, so the later steps are shorter, to average over them.
        const float rate = std::min(1.0F, 2.0F * static_cast<float>(kFittingRounds - round) / kFittingRounds);
        if (round + 1 < kFittingRounds) { // The last pictures must show the final shape
            fitPositions(cage, mesh, pairs, side, rate);
        }
        fitAttributes(cage, mesh, pairs.surface, rate);
    }
}

} // namespace froblins::content
