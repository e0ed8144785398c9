#include "content/props/prop_mesh.hpp"

#include <glm/packing.hpp>

#include "shaders/render/models/prop.h"

namespace froblins::content::props {

static_assert(sizeof(PropVertex) == 2 * sizeof(uvec4));

PropVertex pack(const PropPoint& point) {
    return {.position = point.position,
            .normal = glm::packSnorm4x8(vec4(point.normal, 0.0F)),
            .tangent = glm::packSnorm4x8(vec4(point.tangent, 1.0F)),
            .uv = glm::packUnorm2x16(point.uv),
            .paint = glm::packUnorm4x8(vec4(point.tint, point.occlusion)),
            .finish =
                point.layer | glm::packUnorm4x8({0.0F, point.relief / shared::kMostRelief, point.lamplight, 0.0F})};
}

PropPoint unpack(const PropVertex& vertex) {
    const vec4 paint = glm::unpackUnorm4x8(vertex.paint);
    const vec4 finish = glm::unpackUnorm4x8(vertex.finish);
    return {.position = vertex.position,
            .normal = glm::unpackSnorm4x8(vertex.normal),
            .tangent = glm::unpackSnorm4x8(vertex.tangent),
            .uv = glm::unpackUnorm2x16(vertex.uv),
            .layer = vertex.finish & 255U,
            .tint = paint,
            .occlusion = paint.a,
            .lamplight = finish.z,
            .relief = finish.y * shared::kMostRelief};
}

std::uint32_t Mesh::displacedTriangles() const {
    std::uint32_t count = 0;
    while (3 * count < indices.size() && unpack(vertices[indices[3 * count]]).relief > 0.0F) {
        ++count;
    }
    return count;
}

Swatch swatchOf(std::span<const PropPoint> corners) {
    Swatch swatch;
    for (const PropPoint& corner : corners) {
        swatch.corners.at((corner.position.x > 0.0F ? 1 : 0) + (corner.position.y > 0.0F ? 2 : 0)) = corner;
    }
    return swatch;
}

PropPoint Swatch::at(vec2 share) const {
    const auto blend = [&](auto member) {
        return glm::mix(glm::mix(corners[0].*member, corners[1].*member, share.x),
                        glm::mix(corners[2].*member, corners[3].*member, share.x), share.y);
    };
    PropPoint point = corners[0];
    point.position = blend(&PropPoint::position);
    point.uv = blend(&PropPoint::uv);
    return point;
}

} // namespace froblins::content::props
