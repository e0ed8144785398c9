#pragma once

#include <span>

#include "content/character.hpp"

namespace froblins::content {

/// The cross product of two edges: along the normal, and twice the area long.
inline vec3 areaNormal(vec3 a, vec3 b, vec3 c) {
    return glm::cross(b - a, c - a);
}

/// `vector` at unit length, or `fallback` if it has no direction.
vec3 normalizedOr(vec3 vector, vec3 fallback);

/// A unit vector at right angles to `normal`, as near to `wish` as can be.
vec3 tangentNear(vec3 normal, vec3 wish);

/// Gives each corner with a zero normal the mean of the faces around its point, except across sharp creases.
/// `corners` has three vertices of its own for each triangle.
void fillNormals(std::span<CharacterVertex> corners);

/// Gives each corner with a zero tangent the handedness of its triangle, so that mirrored UVs split vertices.
void fillHandedness(std::span<CharacterVertex> corners);

/// Gives each vertex with a zero tangent MikkTSpace's.
void fillTangents(std::span<CharacterVertex> vertices, std::span<const std::uint32_t> indices);

} // namespace froblins::content
