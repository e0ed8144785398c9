#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/math.hpp"

namespace froblins::content {

using Triangle = std::array<std::uint32_t, 3>;
using Corners = std::array<vec3, 3>;
using IndexLists = std::vector<std::vector<std::uint32_t>>;

/// Welded triangles, counter-clockwise from outside.
struct Mesh {
    std::vector<vec3> positions;
    std::vector<Triangle> triangles;

    std::span<const std::uint32_t> indices() const {
        return {reinterpret_cast<const std::uint32_t*>(triangles.data()), 3 * triangles.size()};
    }

    Corners corners(const Triangle& t) const { return {positions[t[0]], positions[t[1]], positions[t[2]]}; }
};

/// The normal, with the triangle's area for its length.
inline vec3 areaVector(const Corners& p) {
    return 0.5F * cross(p[1] - p[0], p[2] - p[0]);
}

inline vec3 centroid(const Corners& p) {
    return (p[0] + p[1] + p[2]) / 3.0F;
}

inline bool hasCorner(const Triangle& triangle, std::uint32_t vertex) {
    return triangle[0] == vertex || triangle[1] == vertex || triangle[2] == vertex;
}

/// The corner that follows `vertex`.
inline std::uint32_t cornerAfter(const Triangle& triangle, std::uint32_t vertex) {
    return triangle[0] == vertex ? triangle[1] : triangle[1] == vertex ? triangle[2] : triangle[0];
}

/// In a list of indices, the next corner of the same triangle.
template <typename Index>
constexpr Index nextCorner(Index corner) {
    return corner - corner % 3 + (corner + 1) % 3;
}

/// 1 for an equilateral triangle, falling to 0 for a sliver.
float shapeQuality(const Corners& p);

/// The triangles at each vertex.
IndexLists vertexFans(const Mesh& mesh);

/// For each triangle, the triangles across its edges 01, 12 and 20. Where there is not exactly one, or where it is
/// wound the other way, that is the triangle itself.
std::vector<Triangle> edgeNeighbours(const Mesh& mesh);

/// Unit normals, weighted by the angle of each corner.
std::vector<vec3> vertexNormals(const Mesh& mesh);

/// Some of a mesh's triangles, with only the vertices that they use. `origins` gets those vertices' numbers in `mesh`.
Mesh extract(const Mesh& mesh, std::span<const std::uint32_t> triangles, std::vector<std::uint32_t>* origins = nullptr);

/// Its text as an OBJ file.
std::string toObj(const Mesh& mesh);

} // namespace froblins::content
