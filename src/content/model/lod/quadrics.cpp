#include "content/model/lod/quadrics.hpp"

#include <algorithm>
#include <cmath>

#include "content/model/edges.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

// How firmly an edge holds its line, against 1 for the plane of its face.
constexpr double kOpenEdgeWeight = 1.5;
constexpr double kMaterialEdgeWeight = 1.0;
constexpr double kSeamEdgeWeight = 0.1;

/// What a bend in the poses counts, against 1 for the same distance in the bind pose.
constexpr double kPoseWeight = 0.4;

/// Planes alone let a point slide along a limb for nothing, which shortens it. This share of the distance itself
/// counts.
constexpr double kSlideWeight = 0.0005;

/// How firmly a merged point is held to the middle of its edge, so that nearly parallel planes do not throw it far.
constexpr double kMiddleWeight = 0.003;

glm::dmat4 squared(const glm::dvec4& function, double weight) {
    return glm::outerProduct(function, function * weight);
}

glm::dmat4 planeQuadric(glm::dvec3 normal, glm::dvec3 point, double weight) {
    return squared({normal, -glm::dot(normal, point)}, weight);
}

glm::dmat4 pointQuadric(glm::dvec3 point, double weight) {
    return glm::dmat4(1, 0, 0, -point.x, 0, 1, 0, -point.y, 0, 0, 1, -point.z, -point.x, -point.y, -point.z,
                      glm::dot(point, point)) *
           weight;
}

/// Two edges of a triangle and its normal, which is as long as the triangle is large, so that it follows a scale.
glm::dmat3 frameOf(vec3 a, vec3 b, vec3 c) {
    const glm::dvec3 normal = glm::cross(glm::dvec3(b - a), glm::dvec3(c - a));
    return {b - a, c - a, normal / std::sqrt(std::max(glm::length(normal), std::numeric_limits<double>::min()))};
}

double borderWeight(std::span<const CharacterVertex> vertices, std::span<const EdgeSide> sides) {
    if (sides.size() != 2) {
        return kOpenEdgeWeight;
    }
    const auto differs = [&](auto member) {
        return vertices[sides[0].from].*member != vertices[sides[1].from].*member ||
               vertices[sides[0].to].*member != vertices[sides[1].to].*member;
    };
    return differs(&CharacterVertex::material) ? kMaterialEdgeWeight
           : differs(&CharacterVertex::uv)     ? kSeamEdgeWeight
                                               : 0;
}

} // namespace

Quadrics::Quadrics(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
                   std::span<const float> weights, std::span<const std::span<const vec3>> poses)
    : attributeCount_(3 * (1 + poses.size())), slots_(vertices.size()) {
    std::uint32_t pointCount = 0;
    for (std::uint32_t vertex = 0; vertex < vertices.size(); ++vertex) {
        slots_[vertex] = vertices[vertex].weld == vertex ? pointCount++ : slots_[vertices[vertex].weld];
    }
    sums_.resize(pointCount);
    gradients_.assign(pointCount * attributeCount_, glm::dvec4(0.0));
    for (std::size_t triangle = 0; triangle < weights.size(); ++triangle) {
        addFace(vertices, indices.subspan(3 * triangle).first<3>(), weights[triangle], poses);
    }
    addBorders(vertices, indices, weights);
}

void Quadrics::addFace(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t, 3> corners,
                       double weight, std::span<const std::span<const vec3>> poses) {
    const CharacterVertex& a = vertices[corners[0]];
    const CharacterVertex& b = vertices[corners[1]];
    const CharacterVertex& c = vertices[corners[2]];
    const glm::dmat3 frame = frameOf(a.position, b.position, c.position);
    if (!std::isnormal(glm::determinant(frame))) {
        return;
    }
    const glm::dmat3 frameFromBind = glm::inverse(frame);
    Sums face{.shape = planeQuadric(glm::normalize(frame[2]), a.position, weight)};
    const auto addAttribute = [&](std::size_t first, const glm::dmat3& changes, vec3 atA, glm::dmat4& quadric,
                                  double scale) {
        const glm::dmat3 gradients = glm::transpose(changes * frameFromBind);
        for (int axis = 0; axis < 3; ++axis) {
            const glm::dvec4 function =
                scale * glm::dvec4(gradients[axis], atA[axis] - glm::dot(gradients[axis], glm::dvec3(a.position)));
            quadric += squared(function, weight);
            for (const std::uint32_t corner : corners) {
                gradients_[firstGradient(corner) + first + axis] += function * weight;
            }
        }
    };
    addAttribute(0, {b.normal - a.normal, c.normal - a.normal, vec3(0.0F)}, a.normal, face.normal, 1.0);
    for (std::size_t pose = 0; pose < poses.size(); ++pose) {
        const std::span<const vec3> at = poses[pose];
        addAttribute(3 * (1 + pose), frameOf(at[corners[0]], at[corners[1]], at[corners[2]]), at[corners[0]],
                     face.shape, std::sqrt(kPoseWeight / static_cast<double>(poses.size())));
    }
    for (const std::uint32_t corner : corners) {
        Sums& sums = sums_[slots_[corner]];
        sums.shape += face.shape + pointQuadric(vertices[corner].position, kSlideWeight * weight);
        sums.normal += face.normal;
        sums.weight += weight;
    }
}

void Quadrics::addBorders(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
                          std::span<const float> weights) {
    forEachEdge(vertices, indices, [&](std::span<const EdgeSide> sides) {
        const double weight = borderWeight(vertices, sides);
        for (const auto& [from, to, triangle] : sides.first(weight > 0.0 ? sides.size() : 0)) {
            const auto corner = [&, first = 3 * triangle](int index) {
                return vertices[indices[first + index]].position;
            };
            const vec3 edge = vertices[to].position - vertices[from].position;
            const vec3 across = normalizedOr(glm::cross(edge, areaNormal(corner(0), corner(1), corner(2))), {});
            const glm::dmat4 fence = planeQuadric(across, vertices[from].position, weight * weights[triangle]);
            sums_[slots_[from]].shape += fence;
            sums_[slots_[to]].shape += fence;
        }
    });
}

Quadrics::Merger Quadrics::evaluate(std::uint32_t a, std::uint32_t b, vec3 middle, double normalLength) const {
    const Sums& first = sums_[slots_[a]];
    const Sums& second = sums_[slots_[b]];
    const double weight = first.weight + second.weight;
    if (!std::isnormal(weight)) {
        return {.position = middle};
    }
    const double normalWeight = normalLength * normalLength;
    glm::dmat4 quadric = first.shape + second.shape + (first.normal + second.normal) * normalWeight;
    // Each attribute takes its best value, the mean, which leaves its variance.
    for (std::size_t attribute = 0; attribute < attributeCount_; ++attribute) {
        quadric -= squared(gradients_[firstGradient(a) + attribute] + gradients_[firstGradient(b) + attribute],
                           (attribute < 3 ? normalWeight : 1.0) / weight);
    }
    const glm::dmat4 held = quadric + pointQuadric(middle, kMiddleWeight * weight);
    const glm::dvec4 best(-(glm::inverse(glm::dmat3(held)) * glm::dvec3(held[3])), 1.0);
    const double cost = std::abs(glm::dot(best, quadric * best));
    return std::isfinite(cost) ? Merger{cost, best} : Merger{.position = middle};
}

void Quadrics::merge(std::uint32_t from, std::uint32_t into) {
    Sums& sums = sums_[slots_[into]];
    sums.shape += sums_[slots_[from]].shape;
    sums.normal += sums_[slots_[from]].normal;
    sums.weight += sums_[slots_[from]].weight;
    for (std::size_t attribute = 0; attribute < attributeCount_; ++attribute) {
        gradients_[firstGradient(into) + attribute] += gradients_[firstGradient(from) + attribute];
    }
}

} // namespace froblins::content
