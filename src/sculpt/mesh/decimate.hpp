#pragma once

#include <functional>

#include "sculpt/mesh/mesh.hpp"

namespace froblins::sculpt {

/// Collapses edges of a closed mesh until `triangleCount` remain, keeping its topology.
///
/// The cost is Garland and Heckbert's plane quadric plus a little of the plain squared distance, which keeps
/// triangles plump and of similar size, as tessellation wants. `importance` multiplies the cost at a point.
Mesh decimate(Mesh mesh, std::size_t triangleCount, const std::function<float(vec3)>& importance);

} // namespace froblins::sculpt
