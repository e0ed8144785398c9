#include "content/model/lod/lod_mapper.hpp"

#include <algorithm>
#include <map>

#include "content/mesh/mesh.hpp"
#include "content/mesh/triangle_tree.hpp"
#include "content/model/lod/interpolation.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

/// A walk over a chart gives up after this many points that bring it no nearer.
constexpr int kMaxFruitlessSteps = 16;

/// Bounds the work at the hub of a huge fan.
constexpr std::size_t kMaxFanSearched = 64;

} // namespace

LodMapper::LodMapper(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices)
    : vertices_(vertices), indices_(indices), copiesOfPoint_(vertices.size()), cornersAtPoint_(vertices.size()),
      texturePoints_(vertices.size()), textureNeighbours_(vertices.size()) {
    for (std::uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
        std::vector<std::uint32_t>& copies = copiesOfPoint_[vertices[vertex].weld];
        const auto alike = std::ranges::find_if(copies, [&](std::uint32_t copy) {
            return vertices[copy].uv == vertices[vertex].uv && vertices[copy].material == vertices[vertex].material;
        });
        texturePoints_[vertex] = alike != copies.end() ? *alike : vertex;
        if (copies.size() < kMaxFanSearched) {
            copies.push_back(vertex);
        }
    }
    DisjointSets charts(vertices.size());
    for (std::uint32_t corner = 0; corner < indices.size(); ++corner) {
        if (std::vector<std::uint32_t>& corners = cornersAtPoint_[vertices[indices[corner]].weld];
            corners.size() < kMaxFanSearched) {
            corners.push_back(corner);
        }
        const std::uint32_t from = texturePoints_[indices[corner]];
        const std::uint32_t to = texturePoints_[indices[nextCorner(corner)]];
        if (textureNeighbours_[from].size() < kMaxFanSearched) {
            textureNeighbours_[from].push_back(to);
        }
        charts.merge(from, to);
    }
    std::map<std::uint32_t, std::uint32_t> numbers;
    for (std::size_t first = 0; first < indices.size(); first += 3) {
        const std::uint32_t chart = charts.find(texturePoints_[indices[first]]);
        charts_.push_back(numbers.try_emplace(chart, count32(numbers)).first->second);
    }
}

/// The triangle nearest to `centre` in the chart that weighs most.
std::uint32_t LodMapper::anchorOf(std::span<const SurfaceMatch::Pair> pairs, vec3 centre) const {
    std::map<std::uint32_t, float> chartWeights;
    for (const SurfaceMatch::Pair& pair : pairs) {
        chartWeights[charts_[pair.triangle]] += pair.weight;
    }
    const auto rank = [&](const SurfaceMatch::Pair& pair) {
        return std::pair(-chartWeights.at(charts_[pair.triangle]), glm::distance(pair.centre, centre));
    };
    return std::ranges::min(pairs, {}, rank).triangle;
}

/// The texture point nearest to `point` that a walk from the anchor reaches without crossing a seam. Walking, unlike
/// searching the whole chart, keeps to the right side of a cut that the chart wraps around.
std::uint32_t LodMapper::walkToward(std::uint32_t anchor, std::uint32_t point) const {
    using Stop = std::pair<float, std::uint32_t>;
    std::priority_queue<Stop, std::vector<Stop>, std::greater<>> open;
    std::vector<std::uint32_t> seen;
    const auto reach = [&](std::uint32_t next) {
        if (std::ranges::find(seen, next) == seen.end()) {
            seen.push_back(next);
            open.emplace(glm::distance(vertices_[next].position, vertices_[point].position), next);
        }
    };
    for (const std::uint32_t corner : indices_.subspan(3 * anchor, 3)) {
        reach(texturePoints_[corner]);
    }
    Stop best = open.top();
    for (int fruitless = 0; !open.empty() && best.first > 0.0F && fruitless < kMaxFruitlessSteps; ++fruitless) {
        const Stop stop = open.top();
        open.pop();
        if (stop < best) {
            best = stop;
            fruitless = 0;
        }
        std::ranges::for_each(textureNeighbours_[stop.second], reach);
    }
    return best.second;
}

/// Of the vertices at a point, the one whose normal suits a triangle's best.
std::uint32_t LodMapper::copyFacing(std::uint32_t point, vec3 normal) const {
    return std::ranges::max(copiesOfPoint_[point], {},
                            [&](std::uint32_t copy) { return glm::dot(vertices_[copy].normal, normal); });
}

/// The surface where it is nearest to `position`, among the triangles around a vertex whose own copy of it `isAlike`.
CharacterVertex LodMapper::surfaceNear(std::uint32_t vertex, vec3 position,
                                       const std::function<bool(std::uint32_t)>& isAlike) const {
    CharacterVertex nearest = vertices_[vertex];
    for (const std::uint32_t corner : cornersAtPoint_[vertices_[vertex].weld]) {
        if (isAlike(indices_[corner])) {
            const std::uint32_t* corners = &indices_[corner - corner % 3];
            const mat3 at(vertices_[corners[0]].position, vertices_[corners[1]].position,
                          vertices_[corners[2]].position);
            const vec3 shares = nearestShares(at, position);
            if (glm::distance(at * shares, position) < glm::distance(nearest.position, position)) {
                nearest = interpolatedVertex(vertices_, corners, shares);
            }
        }
    }
    return nearest;
}

/// For each surviving point, the nearest of those that were merged into it, whose bones and normals it takes.
std::vector<std::uint32_t> LodMapper::nearestSources(Collapser& collapser, std::span<const vec3> positions) const {
    std::vector<std::uint32_t> sources(vertices_.size());
    std::iota(sources.begin(), sources.end(), 0U);
    for (const CharacterVertex& vertex : vertices_) {
        const std::uint32_t target = collapser.collapseTarget(vertex.weld);
        if (glm::distance(vertex.position, positions[target]) <
            glm::distance(vertices_[sources[target]].position, positions[target])) {
            sources[target] = vertex.weld;
        }
    }
    return sources;
}

SimplifiedMesh LodMapper::map(Collapser& collapser, std::span<const float> weights) const {
    const SurfaceMatch match(vertices_, indices_, weights, collapser);
    const std::span<const vec3> at = collapser.positions();
    const std::vector<std::uint32_t> sources = nearestSources(collapser, at);
    SimplifiedMesh mesh;
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> made;
    for (const std::uint32_t survivor : collapser.survivors()) {
        const auto [a, b, c] = collapser.corners(survivor);
        const std::span pairs = match.pairsOf(survivor);
        const std::uint32_t anchor = pairs.empty() ? survivor : anchorOf(pairs, (at[a] + at[b] + at[c]) / 3.0F);
        for (const std::uint32_t point : {a, b, c}) {
            const std::uint32_t shape = copyFacing(sources[point], areaNormal(at[a], at[b], at[c]));
            const std::uint32_t look = walkToward(anchor, sources[point]);
            const auto [entry, isNew] = made.try_emplace({shape, look}, count32(mesh.vertices));
            if (isNew) {
                const CharacterVertex skin = surfaceNear(sources[point], at[point], [](std::uint32_t) { return true; });
                const vec3 normal = surfaceNear(shape, at[point], [&](std::uint32_t copy) {
                                        return vertices_[copy].normal == vertices_[shape].normal;
                                    }).normal;
                const CharacterVertex texel =
                    surfaceNear(look, at[point], [&](std::uint32_t copy) { return texturePoints_[copy] == look; });
                mesh.vertices.push_back({.position = at[point],
                                         .normal = normal,
                                         .tangent = {tangentNear(normal, texel.tangent), texel.tangent.w},
                                         .uv = texel.uv,
                                         .bones = skin.bones,
                                         .weights = skin.weights,
                                         .material = texel.material,
                                         .weld = point,
                                         .morph = vertices_[sources[point]].morph});
                mesh.charts.push_back(charts_[anchor]);
            }
            mesh.indices.push_back(entry->second);
        }
    }
    return mesh;
}

} // namespace froblins::content
