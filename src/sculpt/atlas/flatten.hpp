#pragma once

#include <optional>

#include "sculpt/mesh/mesh.hpp"

namespace froblins::sculpt {

/// Lays an open mesh flat at about its true size, with its triangles counter-clockwise, or gives nothing if it would
/// fold, overlap or be crushed. This is the as-rigid-as-possible method of Liu, Zhang, Xu, Gotsman and Gortler (2008).
std::optional<std::vector<vec2>> flatten(const Mesh& patch);

/// Twice the signed area of the triangle that two vectors span.
inline float wedge(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

} // namespace froblins::sculpt
