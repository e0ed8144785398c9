#include "content/props/prop_tables.hpp"

#include <cstring>

#include "content/mesh/mesh.hpp"
#include "content/mesh/welder.hpp"

namespace froblins::content::props {

std::vector<shared::PropPatchCorner> patchCornersOf(const Mesh& mesh) {
    std::vector<shared::PropPatchCorner> corners(3 * mesh.displacedTriangles());
    Welder<uvec4> points;
    Welder<uvec2> edges;
    std::vector<std::uint32_t> pointUvs;
    std::vector<uvec2> edgeUvs; // From the point with the lower number
    const auto pointOf = [&](const PropVertex& vertex) {
        const std::uint32_t point = points.numberOf({glm::floatBitsToUint(vertex.position), vertex.normal});
        if (point == pointUvs.size()) {
            pointUvs.push_back(vertex.uv);
        }
        return point;
    };
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
        const PropVertex& from = mesh.vertices[mesh.indices[corner]];
        const PropVertex& to = mesh.vertices[mesh.indices[nextCorner(corner)]];
        const uvec2 ends{pointOf(from), pointOf(to)};
        const auto ordered = [&](uvec2 pair) { return ends.x < ends.y ? pair : uvec2(pair.y, pair.x); };
        const std::uint32_t edge = edges.numberOf(ordered(ends));
        if (edge == edgeUvs.size()) {
            edgeUvs.push_back(ordered({from.uv, to.uv}));
        }
        const uvec2 uvs = ordered(edgeUvs[edge]);
        corners[corner] = {.ownerUv = pointUvs[ends.x], .edgeUvs = {uvs.x, uvs.y}};
        std::memcpy(static_cast<void*>(corners[corner].vertex), &from, sizeof(from));
    }
    return corners;
}

std::vector<shared::PropShadingTriangle> shadingTrianglesOf(const Mesh& mesh) {
    const auto withLastByte = [](std::uint32_t word, std::uint32_t byte) { return (word & 0xFFFFFFU) | byte << 24U; };
    std::vector<shared::PropShadingTriangle> triangles(mesh.indices.size() / 3);
    for (std::size_t index = 0; index < triangles.size(); ++index) {
        const auto cornerAt = [&](std::size_t corner) { return mesh.vertices[mesh.indices[3 * index + corner]]; };
        const PropPoint a = unpack(cornerAt(0));
        const PropPoint b = unpack(cornerAt(1));
        const PropPoint c = unpack(cornerAt(2));
        const vec3 normal = glm::cross(b.position - a.position, c.position - a.position);
        const float squared = std::max(glm::dot(normal, normal), 1e-30F);
        const vec3 second = glm::cross(c.position - a.position, normal) / squared;
        const vec3 third = glm::cross(normal, b.position - a.position) / squared;
        triangles[index].planes[0] = {second, -glm::dot(second, a.position)};
        triangles[index].planes[1] = {third, -glm::dot(third, a.position)};

        const float uvArea = std::abs(glm::determinant(glm::mat2(b.uv - a.uv, c.uv - a.uv)));
        const float density = std::clamp(128.0F + 4.0F * std::log2(uvArea / std::sqrt(squared) + 1e-20F), 0.0F, 255.0F);
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const PropVertex vertex = cornerAt(corner);
            triangles[index].corners[corner] = {
                withLastByte(vertex.normal, vertex.finish >> 16U),
                withLastByte(vertex.tangent, corner == 0 ? a.layer : static_cast<std::uint32_t>(std::lround(density))),
                vertex.uv, vertex.paint};
        }
    }
    return triangles;
}

} // namespace froblins::content::props
