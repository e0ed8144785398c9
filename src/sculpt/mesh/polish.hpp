#pragma once

#include "sculpt/form/field.hpp"
#include "sculpt/shared_types.hpp"

namespace froblins::sculpt {

/// Flips edges and slides vertices over the field's surface wherever that makes triangles better shaped and more
/// nearly parallel to the surface. `scale` is the mesh's size beside a Froblin's.
void polish(Mesh& mesh, const Field& field, float scale = 1);

} // namespace froblins::sculpt
