#pragma once

#include "sculpt/form/field.hpp"
#include "sculpt/shared_types.hpp"

namespace froblins::sculpt {

/// Meshes a field by marching tetrahedra on a grid of `spacing` metres. Tetrahedra have no ambiguous cases, so the
/// result is always a closed 2-manifold.
Mesh polygonise(const Field& field, float spacing);

} // namespace froblins::sculpt
