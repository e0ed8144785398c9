#pragma once

#include "sculpt/form/field.hpp"
#include "sculpt/mesh/mesh.hpp"

namespace froblins::sculpt {

/// The bones that move a vertex, strongest first. The weights sum to 1, and unused slots are zero.
struct Influences {
    std::array<std::uint8_t, 4> bones{};
    vec4 weights{};

    bool operator==(const Influences&) const = default;
};

/// Gives each vertex to the bone of the form under it, then lets the weights diffuse along the mesh. They cannot
/// leak across a gap, such as that between the lips.
std::vector<Influences> diffuseWeights(const Mesh& mesh, const Field& field);

} // namespace froblins::sculpt
