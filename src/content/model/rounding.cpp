#include "content/model/rounding.hpp"

#include <algorithm>
#include <cmath>

#include "content/mesh/disjoint_sets.hpp"
#include "content/mesh/mesh.hpp"
#include "content/model/edges.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

constexpr float kShapeFactor = 0.5F;

// Cosines.
constexpr float kSameNormal = 0.996F;    ///< 5 degrees
constexpr float kFacetedCrease = 0.766F; ///< 40 degrees
constexpr float kBladeEdge = -0.17F;     ///< 100 degrees: a crease, however it is shaded
constexpr float kAlongCrease = 0.866F;   ///< 30 degrees between a crease and its tangent

/// A model is faceted if this share of its bent edges have split normals.
constexpr float kFacetedShare = 0.9F;

/// Of the edge's length. Less would not show.
constexpr float kLeastBulge = 2e-3F;

/// An edge of the welded surface with one triangle or two, by the corners at its ends.
struct RoundedEdge {
    std::array<std::array<std::uint32_t, 2>, 2> sides{}; ///< The second repeats the first where the surface ends
    bool isSplit = false;
    float bend = 1.0F; ///< The cosine between the two faces
};

/// The faces around a point that no crease divides.
struct SmoothFan {
    vec3 shading{}; ///< The sum of their normals there
    vec3 area{};    ///< The sum of their areas, along their normals
    vec3 angle{};   ///< The sum of their normals, by the angles at the point
};

class Rounder {
public:
    Rounder(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices)
        : vertices_(vertices), indices_(indices), fanOfCorner_(indices.size()), fans_(indices.size()),
          creasesAtPoint_(vertices.size()) {
        forEachEdge(vertices, indices, [&](std::span<const EdgeSide> sides) { addEdge(sides); });
        const auto bent =
            std::ranges::count_if(edges_, [](const RoundedEdge& edge) { return edge.bend < kSameNormal; });
        const auto split = std::ranges::count_if(
            edges_, [](const RoundedEdge& edge) { return edge.bend < kSameNormal && edge.isSplit; });
        isFaceted_ = static_cast<float>(split) >= kFacetedShare * static_cast<float>(bent);
        joinFans();
    }

    std::vector<vec3> bulges() {
        std::vector<vec3> bulges(indices_.size(), vec3(0.0F));
        for (const RoundedEdge& edge : edges_) {
            const vec3 span = at(edge.sides[0][1]).position - at(edge.sides[0][0]).position;
            const vec3 bulge = -kShapeFactor * (leaving(edge, 0, span) + leaving(edge, 1, -span));
            for (const auto& [from, to] : edge.sides) {
                bulges[next(from) == to ? from : to] =
                    glm::length(bulge) > kLeastBulge * glm::length(span) ? bulge : vec3(0.0F);
            }
        }
        return bulges;
    }

private:
    static std::uint32_t next(std::uint32_t corner) { return nextCorner(corner); }
    const CharacterVertex& at(std::uint32_t corner) const { return vertices_[indices_[corner]]; }

    vec3 faceAt(std::uint32_t corner) const {
        return areaNormal(at(corner).position, at(next(corner)).position, at(next(next(corner))).position);
    }

    void addEdge(std::span<const EdgeSide> sides) {
        if (sides.size() > 2) { // It stays straight, and makes corners of its ends
            creasesAtPoint_[vertices_[sides[0].from].weld] += 3;
            creasesAtPoint_[vertices_[sides[0].to].weld] += 3;
            return;
        }
        const auto cornersOf = [&](const EdgeSide& side) {
            const std::span corners = indices_.subspan(3 * std::size_t{side.triangle}, 3);
            const auto cornerOf = [&](std::uint32_t vertex) {
                return 3 * side.triangle +
                       static_cast<std::uint32_t>(std::ranges::find(corners, vertex) - corners.begin());
            };
            return std::array{cornerOf(side.from), cornerOf(side.to)};
        };
        RoundedEdge edge{.sides = {cornersOf(sides.front()), cornersOf(sides.back())}};
        const auto& [one, other] = edge.sides;
        edge.isSplit = std::min(glm::dot(at(one[0]).normal, at(other[0]).normal),
                                glm::dot(at(one[1]).normal, at(other[1]).normal)) < kSameNormal;
        edge.bend = glm::dot(normalizedOr(faceAt(one[0]), {}), normalizedOr(faceAt(other[0]), {}));
        edges_.push_back(edge);
    }

    bool isCrease(const RoundedEdge& edge) const {
        return isFaceted_ ? edge.bend < kFacetedCrease : edge.isSplit || edge.bend < kBladeEdge;
    }

    void joinFans() {
        for (const RoundedEdge& edge : edges_) {
            for (const int end : {0, 1}) {
                if (isCrease(edge)) {
                    ++creasesAtPoint_[at(edge.sides[0][end]).weld];
                } else {
                    fanOfCorner_.merge(edge.sides[0][end], edge.sides[1][end]);
                }
            }
        }
        for (std::uint32_t corner = 0; corner < indices_.size(); ++corner) {
            const vec3 face = faceAt(corner);
            const float alongBoth = glm::dot(at(next(corner)).position - at(corner).position,
                                             at(next(next(corner))).position - at(corner).position);
            SmoothFan& fan = fans_[fanOfCorner_.find(corner)];
            fan.shading += at(corner).normal;
            fan.area += face;
            fan.angle += normalizedOr(face, {}) * std::atan2(glm::length(face), alongBoth);
        }
    }

    vec3 normalOf(const SmoothFan& fan) const { return normalizedOr(isFaceted_ ? fan.angle : fan.shading, {}); }

    /// How far the other end of an edge lies off the surface's tangent at this end. `span` leads there.
    vec3 leaving(const RoundedEdge& edge, int end, vec3 span) {
        const SmoothFan& fan = fans_[fanOfCorner_.find(edge.sides[0][end])];
        const vec3 normal = normalOf(fan);
        if (!isCrease(edge)) {
            // A wide flat face beside a narrow bevel stays flat, though its normals lean.
            const vec3 byArea = normalizedOr(fan.area, {});
            const vec3 gentler =
                std::abs(glm::dot(span, byArea)) < 0.5F * std::abs(glm::dot(span, normal)) ? byArea : normal;
            return gentler * glm::dot(span, gentler);
        }
        const vec3 tangent =
            normalizedOr(glm::cross(normal, normalOf(fans_[fanOfCorner_.find(edge.sides[1][end])])), {});
        const float along = glm::dot(span, tangent);
        const bool isCorner =
            creasesAtPoint_[at(edge.sides[0][end]).weld] != 2 || std::abs(along) < kAlongCrease * glm::length(span);
        return isCorner ? vec3(0.0F) : span - along * tangent;
    }

    std::span<const CharacterVertex> vertices_;
    std::span<const std::uint32_t> indices_;
    std::vector<RoundedEdge> edges_;
    bool isFaceted_ = false;
    DisjointSets fanOfCorner_;
    std::vector<SmoothFan> fans_; ///< Under the corner that names each
    std::vector<int> creasesAtPoint_;
};

} // namespace

std::vector<vec3> findBulges(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices) {
    std::vector<vec3> bulges = Rounder(vertices, indices).bulges();
    bulges.resize(std::ranges::count(bulges, vec3(0.0F)) == std::ssize(bulges) ? 0 : bulges.size());
    return bulges;
}

} // namespace froblins::content
