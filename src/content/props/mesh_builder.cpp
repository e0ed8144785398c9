#include "content/props/mesh_builder.hpp"

#include <glm/packing.hpp>

#include <cmath>

namespace froblins::content::props {
namespace {

/// Two unit vectors that make a right-handed frame with `normal`; the first is level.
std::pair<vec3, vec3> axesAcross(vec3 normal) {
    const vec3 side = std::abs(normal.y) > 0.999F ? vec3(1, 0, 0) : glm::normalize(glm::cross(vec3(0, 1, 0), normal));
    return {side, glm::cross(normal, side)};
}

/// The part of a convex polygon where dot(plane.xyz, point) <= plane.w.
std::vector<vec3> clipped(const std::vector<vec3>& polygon, vec4 plane) {
    std::vector<vec3> kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const vec3 from = polygon[i];
        const vec3 to = polygon[(i + 1) % polygon.size()];
        const vec2 beyond = vec2(glm::dot(vec3(plane), from), glm::dot(vec3(plane), to)) - plane.w;
        if (beyond.x <= 0.0F) {
            kept.push_back(from);
        }
        if ((beyond.x <= 0.0F) != (beyond.y <= 0.0F)) {
            kept.push_back(glm::mix(from, to, beyond.x / (beyond.x - beyond.y)));
        }
    }
    return kept;
}

} // namespace

Paint Paint::tinted(vec3 factor) const {
    Paint result = *this;
    result.color *= factor;
    return result;
}

Paint Paint::shaded(float share) const {
    Paint result = *this;
    result.occlusion *= share;
    return result;
}

vec3 around(float heading, float radius, float height) {
    return {radius * std::sin(heading), height, radius * std::cos(heading)};
}

void MeshBuilder::addVertex(const PaintedPoint& point, vec3 normal, vec3 face) {
    face = glm::abs(face);
    const float axis = face.y > std::max(face.x, face.z) ? 0.5F : face.x > face.z ? 0.0F : 1.0F;
    const Paint& paint = point.paint;
    mesh.vertices.push_back({point.position, glm::packSnorm4x8(vec4(glm::normalize(normal), paint.grain)),
                             glm::packUnorm4x8(vec4(glm::sqrt(paint.color), paint.occlusion)),
                             glm::packUnorm4x8(vec4(paint.roughness, paint.metallic, paint.glow, axis))});
}

void MeshBuilder::addFan(std::uint32_t first) {
    for (std::uint32_t corner = first + 2; corner < mesh.vertices.size(); ++corner) {
        mesh.indices.insert(mesh.indices.end(), {first, corner - 1, corner});
    }
}

void MeshBuilder::lathe(std::span<const Ring> rings, int sides, const Carver& carve) {
    std::vector<PaintedPoint> points;
    for (int ring = 0; ring < std::ssize(rings); ++ring) {
        for (int side = 0; side < sides; ++side) {
            const float heading = 2.0F * kPi * static_cast<float>(side) / static_cast<float>(sides);
            points.push_back({around(heading, rings[ring].radius, rings[ring].height), rings[ring].paint});
            if (carve) {
                carve(points.back(), side, ring);
            }
        }
    }
    std::vector<vec3> normals(points.size(), vec3(0.0F, 1e-9F, 0.0F));
    const std::uint32_t first = count32(mesh.vertices);
    for (int ring = 0; ring + 1 < std::ssize(rings); ++ring) {
        for (int side = 0; side < sides; ++side) {
            const uvec2 low = uvec2(ivec2(side, (side + 1) % sides) + ring * sides);
            const uvec2 high = low + uvec2(sides);
            const vec3 normal = glm::cross(points[high.y].position - points[low.x].position,
                                           points[high.x].position - points[low.y].position);
            for (const std::uint32_t corner : {low.x, low.y, high.x, high.y}) {
                normals[corner] += normal;
            }
            if (rings[ring].radius > 0.0F) {
                mesh.indices.insert(mesh.indices.end(), {first + low.x, first + low.y, first + high.x});
            }
            if (rings[ring + 1].radius > 0.0F) {
                mesh.indices.insert(mesh.indices.end(), {first + low.y, first + high.y, first + high.x});
            }
        }
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
        addVertex(points[i], normals[i]);
    }
}

void MeshBuilder::polygon(std::span<const PaintedPoint> corners) {
    const vec3 normal =
        glm::cross(corners[1].position - corners[0].position, corners[2].position - corners[0].position);
    const std::uint32_t first = count32(mesh.vertices);
    for (const PaintedPoint& corner : corners) {
        addVertex(corner, normal, normal);
    }
    addFan(first);
}

void MeshBuilder::rock(vec3 centre, vec3 radii, int faces, const Paint& paint, const Paint& top) {
    constexpr float kGoldenAngle = 2.39996F;
    // Its own numbers, so that the rest of a model is the same however many faces this has.
    Random own(random.bits());
    const float turn = own.uniform(0.0F, 2.0F * kPi);
    const float inset = 1.0F - 1.9F / static_cast<float>(faces); // The fewer the faces, the further corners stand out
    std::vector<vec4> planes;
    for (int face = 0; face < faces; ++face) {
        const float y = 1.0F - 2.0F * (static_cast<float>(face) + own.uniform(0.2F, 0.8F)) / static_cast<float>(faces);
        const float heading = turn + kGoldenAngle * static_cast<float>(face) + own.uniform(-0.25F, 0.25F);
        planes.emplace_back(around(heading, std::sqrt(1.0F - y * y), y), inset * own.uniform(0.85F, 1.05F));
    }
    for (const vec4& plane : planes) {
        const auto [u, v] = axesAcross(vec3(plane));
        const vec3 middle = vec3(plane) * plane.w;
        std::vector<vec3> face = {middle - 3.0F * (u + v), middle + 3.0F * (u - v), middle + 3.0F * (u + v),
                                  middle - 3.0F * (u - v)};
        for (const vec4& other : planes) {
            face = &other == &plane ? face : clipped(face, other);
        }
        const vec3 tone(own.uniform(0.85F, 1.15F));
        const std::uint32_t first = count32(mesh.vertices);
        for (const vec3 corner : face) {
            Paint here = paint.tinted(tone).shaded(glm::clamp(0.85F + 0.5F * corner.y, 0.4F, 1.0F));
            here.color =
                glm::mix(here.color, top.color * tone, glm::smoothstep(0.55F, 0.9F, 0.5F * (plane.y + corner.y)));
            addVertex({centre + corner * radii, here}, (vec3(plane) + 0.55F * corner) / radii, vec3(plane));
        }
        addFan(first);
    }
}

void MeshBuilder::nugget(vec3 base, vec3 normal, float size, int sides, const Paint& paint) {
    normal = glm::normalize(glm::normalize(normal) + around(random.uniform(0.0F, 2.0F * kPi), 0.4F, 0.0F));
    const auto [u, v] = axesAcross(normal);
    const float turn = random.uniform(0.0F, 2.0F * kPi);
    const auto corner = [&, u = u, v = v](int side, float radius, float height) {
        const float angle = turn + 2.0F * kPi * static_cast<float>(side % sides) / static_cast<float>(sides);
        return base + size * (radius * (u * std::cos(angle) + v * std::sin(angle)) + height * normal);
    };
    const std::uint32_t first = count32(mesh.vertices);
    const Paint foot = paint.tinted({0.55F, 0.4F, 0.3F}).shaded(0.5F);
    for (int side = 0; side < sides; ++side) {
        addVertex({corner(side, 0.62F, 0.6F), paint}, corner(side, 0.5F, 1.0F) - base);
    }
    addFan(first);
    for (int side = 0; side < sides; ++side) {
        addVertex({corner(side, 1.15F, -0.45F), foot}, corner(side, 1.0F, 0.1F) - base);
        const uvec2 top = first + uvec2(side, (side + 1) % sides);
        mesh.indices.insert(mesh.indices.end(), {top.x, top.x + sides, top.y + sides, top.x, top.y + sides, top.y});
    }
}

void MeshBuilder::beam(vec3 from, vec3 to, vec2 halfSize, const Paint& paint) {
    const auto [u, v] = axesAcross(glm::normalize(to - from));
    const vec3 wide = u * halfSize.x;
    const vec3 tall = v * halfSize.y;
    const std::array offsets = {-wide - tall, wide - tall, wide + tall, tall - wide};
    const auto quad = [&](vec3 a, vec3 b, vec3 c, vec3 d) {
        polygon(std::array<PaintedPoint, 4>{{{a, paint}, {b, paint}, {c, paint}, {d, paint}}});
    };
    for (std::size_t side = 0; side < offsets.size(); ++side) {
        const vec3 next = offsets.at((side + 1) % offsets.size());
        quad(from + offsets.at(side), from + next, to + next, to + offsets.at(side));
    }
    quad(to + offsets[0], to + offsets[1], to + offsets[2], to + offsets[3]);
    quad(from + offsets[3], from + offsets[2], from + offsets[1], from + offsets[0]);
}

void MeshBuilder::boss(vec3 centre, vec3 normal, vec2 radii, int sides, const Paint& paint, float bulge) {
    normal = glm::normalize(normal);
    const auto [u, v] = axesAcross(normal);
    const std::uint32_t first = count32(mesh.vertices);
    addVertex({centre + normal * bulge * radii.x, paint}, normal);
    for (int side = 0; side < sides; ++side) {
        const float angle = 2.0F * kPi * static_cast<float>(side) / static_cast<float>(sides);
        const vec3 out = u * radii.x * std::cos(angle) + v * radii.y * std::sin(angle);
        addVertex({centre + out, paint}, normal + 1.5F * bulge * glm::normalize(out));
    }
    addFan(first);
    mesh.indices.insert(mesh.indices.end(), {first, first + sides, first + 1});
}

} // namespace froblins::content::props
