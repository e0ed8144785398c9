#include "content/model/lod/lod_mapper.hpp"

#include <algorithm>
#include <map>

#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

/// A walk over a chart gives up after this many points that bring it no nearer.
constexpr int kMaxFruitlessSteps = 16;

/// Bounds the work at the hub of a huge fan.
constexpr std::size_t kMaxFanSearched = 64;

} // namespace

LodMapper::LodMapper(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
                     std::vector<float> weights)
    : vertices_(vertices), indices_(indices), weights_(std::move(weights)), copiesOfPoint_(vertices.size()),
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
    for (std::size_t corner = 0; corner < indices.size(); ++corner) {
        const std::uint32_t from = texturePoints_[indices[corner]];
        const std::uint32_t to = texturePoints_[indices[corner - corner % 3 + (corner + 1) % 3]];
        if (textureNeighbours_[from].size() < kMaxFanSearched) {
            textureNeighbours_[from].push_back(to);
        }
        charts.merge(from, to);
    }
    for (std::size_t first = 0; first < indices.size(); first += 3) {
        charts_.push_back(charts.find(texturePoints_[indices[first]]));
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

SimplifiedMesh LodMapper::map(Collapser& collapser) const {
    const SurfaceMatch match(vertices_, indices_, weights_, collapser);
    const std::span<const vec3> at = match.fitted();
    SimplifiedMesh mesh{.error = match.error()};
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> made;
    for (const std::uint32_t survivor : collapser.survivors()) {
        const auto [a, b, c] = collapser.corners(survivor);
        const std::span pairs = match.pairsOf(survivor);
        const std::uint32_t anchor = pairs.empty() ? survivor : anchorOf(pairs, (at[a] + at[b] + at[c]) / 3.0F);
        for (const std::uint32_t point : {a, b, c}) {
            const std::uint32_t shape = copyFacing(point, areaNormal(at[a], at[b], at[c]));
            const std::uint32_t look = walkToward(anchor, point);
            const auto [entry, isNew] = made.try_emplace({shape, look}, count32(mesh.vertices));
            if (isNew) {
                CharacterVertex& vertex = mesh.vertices.emplace_back(vertices_[shape]);
                vertex.position = at[point];
                vertex.tangent = vec4(tangentNear(vertex.normal, vertices_[look].tangent), vertices_[look].tangent.w);
                vertex.uv = vertices_[look].uv;
                vertex.material = vertices_[look].material;
            }
            mesh.indices.push_back(entry->second);
        }
    }
    return mesh;
}

} // namespace froblins::content
