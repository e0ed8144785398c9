#include "content/mesh/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <unordered_map>

namespace froblins::content {

float shapeQuality(const Corners& p) {
    float squaredEdges = 0;
    for (int i = 0; i < 3; ++i) {
        const vec3 edge = p[(i + 1) % 3] - p[i];
        squaredEdges += dot(edge, edge);
    }
    return 4 * std::numbers::sqrt3_v<float> * length(areaVector(p)) / squaredEdges;
}

IndexLists vertexFans(const Mesh& mesh) {
    IndexLists fans(mesh.positions.size());
    for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
        for (const std::uint32_t vertex : mesh.triangles[t]) {
            fans[vertex].push_back(t);
        }
    }
    return fans;
}

std::vector<Triangle> edgeNeighbours(const Mesh& mesh) {
    const IndexLists fans = vertexFans(mesh);
    std::vector<Triangle> neighbours(mesh.triangles.size());
    for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
        for (int edge = 0; edge < 3; ++edge) {
            const std::uint32_t from = mesh.triangles[t][edge];
            const std::uint32_t to = mesh.triangles[t][(edge + 1) % 3];
            const auto sides = std::ranges::count_if(
                fans[to], [&](std::uint32_t other) { return hasCorner(mesh.triangles[other], from); });
            const auto twin = std::ranges::find(
                fans[to], from, [&](std::uint32_t other) { return cornerAfter(mesh.triangles[other], to); });
            neighbours[t][edge] = sides == 2 && twin != fans[to].end() ? *twin : t;
        }
    }
    return neighbours;
}

std::vector<vec3> vertexNormals(const Mesh& mesh) {
    std::vector<vec3> normals(mesh.positions.size(), vec3(0));
    for (const Triangle& triangle : mesh.triangles) {
        const Corners p = mesh.corners(triangle);
        const vec3 normal = normalize(areaVector(p));
        for (int i = 0; i < 3 && std::isfinite(dot(normal, normal)); ++i) {
            const float cosine = dot(normalize(p[(i + 1) % 3] - p[i]), normalize(p[(i + 2) % 3] - p[i]));
            normals[triangle[i]] += normal * std::acos(std::clamp(cosine, -1.0F, 1.0F));
        }
    }
    for (vec3& normal : normals) {
        normal = std::isnormal(dot(normal, normal)) ? normalize(normal) : vec3(0, 1, 0);
    }
    return normals;
}

Mesh extract(const Mesh& mesh, std::span<const std::uint32_t> triangles, std::vector<std::uint32_t>* origins) {
    Mesh part;
    std::unordered_map<std::uint32_t, std::uint32_t> renumbered;
    for (const std::uint32_t t : triangles) {
        Triangle triangle = mesh.triangles[t];
        for (std::uint32_t& vertex : triangle) {
            const auto [entry, isNew] = renumbered.try_emplace(vertex, count32(part.positions));
            if (isNew) {
                part.positions.push_back(mesh.positions[vertex]);
                if (origins != nullptr) {
                    origins->push_back(vertex);
                }
            }
            vertex = entry->second;
        }
        part.triangles.push_back(triangle);
    }
    return part;
}

std::string toObj(const Mesh& mesh) {
    std::string text;
    for (const vec3 position : mesh.positions) {
        fmt::format_to(std::back_inserter(text), "v {} {} {}\n", position.x, position.y, position.z);
    }
    for (const auto& [a, b, c] : mesh.triangles) {
        fmt::format_to(std::back_inserter(text), "f {} {} {}\n", a + 1, b + 1, c + 1);
    }
    return text;
}

} // namespace froblins::content
