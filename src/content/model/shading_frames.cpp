#include "content/model/shading_frames.hpp"

#include <algorithm>
#include <cmath>

#include "content/mesh/mesh.hpp"
#include "content/mesh/tangents.hpp"

namespace froblins::content {
namespace {

constexpr float kCreaseCosine = 0.5F;

/// Past this many faces at a point, creases are not looked for: the search is quadratic.
constexpr std::size_t kMaxCreasedFaces = 128;

float angleBetween(vec3 a, vec3 b) {
    return std::acos(std::clamp(glm::dot(normalizedOr(a, {}), normalizedOr(b, {})), -1.0F, 1.0F));
}

/// Positive where the UVs are not mirrored; v runs down the map.
float uvOrientation(const CharacterVertex& a, const CharacterVertex& b, const CharacterVertex& c) {
    const vec2 first = b.uv - a.uv;
    const vec2 second = c.uv - a.uv;
    return first.y * second.x - first.x * second.y;
}

} // namespace

vec3 normalizedOr(vec3 vector, vec3 fallback) {
    const double length = glm::length(glm::dvec3(vector));
    return std::isnormal(length) ? vec3(glm::dvec3(vector) / length) : fallback;
}

vec3 tangentNear(vec3 normal, vec3 wish) {
    const vec3 unit = normalizedOr(wish, {});
    const vec3 flat = unit - normal * glm::dot(normal, unit);
    const vec3 axis = std::abs(normal.y) < 0.9F ? vec3(0.0F, 1.0F, 0.0F) : vec3(0.0F, 0.0F, 1.0F);
    return glm::normalize(glm::length(flat) > 1e-3F ? flat : glm::cross(axis, normal));
}

void fillNormals(std::span<CharacterVertex> corners) {
    struct Face {
        vec3 normal;
        float angle;
    };
    std::vector<std::vector<Face>> facesAtPoint(std::ranges::max(corners, {}, &CharacterVertex::weld).weld + 1);
    std::vector<vec3> faceNormals(corners.size());
    std::vector<vec3> smoothNormals(facesAtPoint.size(), vec3(0.0F));
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
        const auto edge = [&](std::size_t step) {
            return corners[corner - corner % 3 + (corner + step) % 3].position - corners[corner].position;
        };
        faceNormals[corner] = normalizedOr(glm::cross(edge(1), edge(2)), {});
        const Face face{faceNormals[corner], angleBetween(edge(1), edge(2))};
        facesAtPoint[corners[corner].weld].push_back(face);
        smoothNormals[corners[corner].weld] += face.normal * face.angle;
    }
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
        if (corners[corner].normal != vec3(0.0F)) {
            continue;
        }
        const std::vector<Face>& faces = facesAtPoint[corners[corner].weld];
        vec3 sum(0.0F);
        for (const Face& face : std::span(faces).first(faces.size() <= kMaxCreasedFaces ? faces.size() : 0)) {
            sum += glm::dot(face.normal, faceNormals[corner]) > kCreaseCosine ? face.normal * face.angle : vec3(0.0F);
        }
        corners[corner].normal = normalizedOr(sum, normalizedOr(smoothNormals[corners[corner].weld], {0, 1, 0}));
    }
}

void fillHandedness(std::span<CharacterVertex> corners) {
    for (std::size_t first = 0; first < corners.size(); first += 3) {
        const float side = uvOrientation(corners[first], corners[first + 1], corners[first + 2]) < 0.0F ? -1.0F : 1.0F;
        for (CharacterVertex& corner : corners.subspan(first, 3)) {
            if (vec3(corner.tangent) == vec3(0.0F)) {
                corner.tangent.w = side;
            }
        }
    }
}

void fillTangents(std::span<CharacterVertex> vertices, std::span<const std::uint32_t> indices) {
    std::vector<vec3> sums(vertices.size(), vec3(0.0F));
    for (std::size_t corner = 0; corner < indices.size(); ++corner) {
        const CharacterVertex& a = vertices[indices[corner]];
        if (vec3(a.tangent) != vec3(0.0F)) {
            continue;
        }
        const CharacterVertex& b = vertices[indices[nextCorner(corner)]];
        const CharacterVertex& c = vertices[indices[corner - corner % 3 + (corner + 2) % 3]];
        sums[indices[corner]] += cornerTangent({a.position, b.position, c.position}, {a.uv, b.uv, c.uv}, a.normal);
    }
    for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex) {
        if (vec4& tangent = vertices[vertex].tangent; vec3(tangent) == vec3(0.0F)) {
            tangent = vec4(tangentNear(vertices[vertex].normal, sums[vertex]), tangent.w);
        }
    }
}

} // namespace froblins::content
