#include "content/model/lod_mapper.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/model.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

/// A walk over a chart gives up after this many points that bring it no nearer.
constexpr int kMaxFruitlessSteps = 16;

/// Bounds the work at the hub of a huge fan.
constexpr std::size_t kMaxCopiesSearched = 64;

float distanceToSegment(vec3 point, vec3 a, vec3 b) {
    const float along =
        glm::dot(point - a, b - a) / std::max(glm::dot(b - a, b - a), std::numeric_limits<float>::min());
    return glm::distance(point, glm::mix(a, b, std::clamp(along, 0.0F, 1.0F)));
}

float distanceToTriangle(vec3 point, vec3 a, vec3 b, vec3 c) {
    const vec3 normal = areaNormal(a, b, c);
    const auto isInside = [&](vec3 from, vec3 to) { return glm::dot(areaNormal(from, to, point), normal) > 0.0F; };
    if (isInside(a, b) && isInside(b, c) && isInside(c, a)) {
        return std::abs(glm::dot(point - a, normalizedOr(normal, {})));
    }
    return std::min({distanceToSegment(point, a, b), distanceToSegment(point, b, c), distanceToSegment(point, c, a)});
}

bool lookAlike(const CharacterVertex& a, const CharacterVertex& b) {
    return a.uv == b.uv && a.material == b.material;
}

} // namespace

LodMapper::LodMapper(std::vector<CharacterVertex>& vertices, std::vector<std::uint32_t> indices)
    : vertices_(vertices), indices_(std::move(indices)), copiesOfPoint_(vertices.size()),
      texturePoints_(vertices.size()), textureNeighbours_(vertices.size()) {
    for (std::uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
        std::vector<std::uint32_t>& copies = copiesOfPoint_[vertices[vertex].weld];
        const auto alike = std::ranges::find_if(
            copies, [&](std::uint32_t copy) { return lookAlike(vertices[copy], vertices[vertex]); });
        texturePoints_[vertex] = alike != copies.end() ? *alike : vertex;
        if (copies.size() < kMaxCopiesSearched) {
            copies.push_back(vertex);
        }
    }
    DisjointSets charts(vertices.size());
    for (std::size_t corner = 0; corner < indices_.size(); ++corner) {
        const std::uint32_t from = texturePoints_[indices_[corner]];
        const std::uint32_t to = texturePoints_[indices_[corner - corner % 3 + (corner + 1) % 3]];
        textureNeighbours_[from].push_back(to);
        charts.merge(from, to);
    }
    for (std::size_t first = 0; first < indices_.size(); first += 3) {
        charts_.push_back(charts.find(texturePoints_[indices_[first]]));
    }
}

vec3 LodMapper::centreOf(std::uint32_t triangle) const {
    return (position(indices_[3 * triangle]) + position(indices_[3 * triangle + 1]) +
            position(indices_[3 * triangle + 2])) /
           3.0F;
}

/// Looks around the point that `weld` was moved onto. Finds kNone where a whole part has gone.
std::pair<float, std::uint32_t> LodMapper::nearestSurvivor(Collapser& collapser, vec3 point, std::uint32_t weld) const {
    std::pair nearest(kInfinity, kNone);
    const std::span<const std::uint32_t> fan = collapser.fan(collapser.heirOf(weld));
    for (const std::uint32_t triangle : fan.first(std::min(fan.size(), kMaxCopiesSearched))) {
        const auto [a, b, c] = collapser.corners(triangle);
        nearest = std::min(nearest, {distanceToTriangle(point, position(a), position(b), position(c)), triangle});
    }
    return nearest;
}

std::vector<LodMapper::Vote> LodMapper::collectVotes(Collapser& collapser) const {
    std::vector<Vote> votes;
    for (std::uint32_t triangle = 0; triangle < charts_.size(); ++triangle) {
        const std::uint32_t weld = vertices_[indices_[3 * triangle]].weld;
        votes.push_back({nearestSurvivor(collapser, centreOf(triangle), weld).second, charts_[triangle], triangle});
    }
    std::ranges::sort(votes);
    return votes;
}

/// The triangle nearest to `centre` in the chart with most area among the votes.
std::uint32_t LodMapper::anchorOf(std::span<const Vote> votes, vec3 centre) const {
    std::map<std::uint32_t, float> areas;
    for (const Vote& vote : votes) {
        const std::uint32_t* corners = &indices_[3 * vote.triangle];
        areas[vote.chart] += glm::length(areaNormal(position(corners[0]), position(corners[1]), position(corners[2])));
    }
    const std::uint32_t chart =
        std::ranges::max_element(areas, {}, [](const auto& entry) { return entry.second; })->first;
    const auto distance = [&](const Vote& vote) { return glm::distance(centreOf(vote.triangle), centre); };
    return std::ranges::min(std::ranges::equal_range(votes, chart, {}, &Vote::chart), {}, distance).triangle;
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
            open.emplace(glm::distance(position(next), position(point)), next);
        }
    };
    for (int corner = 0; corner < 3; ++corner) {
        reach(texturePoints_[indices_[3 * anchor + corner]]);
    }
    Stop best = open.top();
    for (int fruitless = 0; !open.empty() && best.first > 0.0F && fruitless < kMaxFruitlessSteps; ++fruitless) {
        const Stop stop = open.top();
        open.pop();
        if (stop < best) {
            best = stop;
            fruitless = 0;
        }
        const std::span neighbours(textureNeighbours_[stop.second]);
        std::ranges::for_each(neighbours.first(std::min(neighbours.size(), kMaxCopiesSearched)), reach);
    }
    return best.second;
}

/// A vertex at `point` with the UV and material of `texturePoint`, and a normal that suits the triangle's.
std::uint32_t LodMapper::vertexFor(std::uint32_t point, std::uint32_t texturePoint, vec3 normal) {
    const CharacterVertex look = vertices_[texturePoint];
    const std::uint32_t best = std::ranges::max(copiesOfPoint_[point], {}, [&](std::uint32_t copy) {
        return std::pair(lookAlike(vertices_[copy], look), glm::dot(vertices_[copy].normal, normal));
    });
    if (lookAlike(vertices_[best], look)) {
        return best;
    }
    const auto [entry, isNew] = addedCopies_.try_emplace({best, texturePoint}, count32(vertices_));
    if (isNew) {
        CharacterVertex copy = vertices_[best];
        copy.uv = look.uv;
        copy.material = look.material;
        copy.tangent = vec4(tangentNear(copy.normal, look.tangent), look.tangent.w);
        vertices_.push_back(copy);
    }
    return entry->second;
}

CharacterLod LodMapper::map(Collapser& collapser) {
    CharacterLod lod;
    const std::vector<Vote> votes = collectVotes(collapser);
    for (const std::uint32_t survivor : collapser.survivors()) {
        const auto [a, b, c] = collapser.corners(survivor);
        const std::span<const Vote> own = std::ranges::equal_range(votes, survivor, {}, &Vote::survivor);
        const std::uint32_t anchor =
            own.empty() ? survivor : anchorOf(own, (position(a) + position(b) + position(c)) / 3.0F);
        const vec3 normal = areaNormal(position(a), position(b), position(c));
        for (const std::uint32_t point : {a, b, c}) {
            lod.indices.push_back(vertexFor(point, walkToward(anchor, point), normal));
        }
    }
    for (std::uint32_t point = 0; point < copiesOfPoint_.size(); ++point) {
        if (!copiesOfPoint_[point].empty()) {
            const float toHeir = glm::distance(position(point), position(collapser.heirOf(point)));
            lod.error = std::max(lod.error, std::min(toHeir, nearestSurvivor(collapser, position(point), point).first));
        }
    }
    return lod;
}

} // namespace froblins::content
