#include "content/props/prop_patches.hpp"

#include <cstring>

#include "content/mesh/welder.hpp"
#include "content/mesh/mesh.hpp"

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

} // namespace froblins::content::props
