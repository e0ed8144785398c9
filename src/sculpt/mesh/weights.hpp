#pragma once

#include "sculpt/form/field.hpp"
#include "sculpt/shared_types.hpp"

namespace froblins::sculpt {

/// Gives each vertex to the bone of the form under it, then lets the weights diffuse along the mesh. They cannot
/// leak across a gap, such as that between the lips.
std::vector<Influences> diffuseWeights(const Mesh& mesh, const Field& field);

} // namespace froblins::sculpt
