#pragma once

#include "sculpt/form/field.hpp"
#include "sculpt/shared_types.hpp"

namespace froblins::sculpt {

/// Flips edges and slides vertices over the field's surface wherever that makes triangles better shaped and more
/// nearly parallel to the surface.
void polish(Mesh& mesh, const Field& field);

} // namespace froblins::sculpt
