#pragma once

#include "content/mesh/mesh.hpp"

namespace froblins::content {

/// What one triangle adds to the tangent of its first corner, as MikkTSpace (Mikkelsen, 2008) weighs it: the direction
/// in which u grows, laid into the plane of the corner's unit `normal`, times the corner's angle in that plane. A
/// vertex's tangent is the normalised sum over its triangles. It is zero where the UVs have no area.
vec3 cornerTangent(const Corners& positions, const std::array<vec2, 3>& uvs, vec3 normal);

} // namespace froblins::content
