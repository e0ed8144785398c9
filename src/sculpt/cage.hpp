#pragma once

#include <span>

#include "sculpt/mesh/weights.hpp"
#include "sculpt/piece.hpp"

namespace froblins::sculpt {

struct CageVertex {
    vec3 position{};
    vec3 normal{};
    vec3 tangent{}; ///< Along +U. No chart is mirrored, so glTF's w is always 1
    vec2 uv{};      ///< (0, 0) is a map's top-left corner
    Influences influences;

    bool operator==(const CageVertex&) const = default;
};

/// The skinned control mesh. Copies of a vertex along a seam differ only in UV and tangent.
struct Cage {
    std::vector<CageVertex> vertices;
    std::vector<Triangle> triangles;
    std::vector<std::size_t> pieces; ///< The piece that each triangle belongs to

    bool operator==(const Cage&) const = default;
};

/// Meshes, weights and unwraps the pieces into one atlas.
Cage buildCage(std::span<const Piece> pieces);

} // namespace froblins::sculpt
