#pragma once

#include "content/character.hpp"

namespace froblins::content {

/// Character::bulges for a cage, or nothing if all of its edges stay straight.
///
/// This is Phong tessellation (Boubekeur and Alexa, 2008) with a shape factor of a half, which makes an edge between
/// two points of a circle pass through the circle. Its offset is a sum over the edges, so each edge's share is worked
/// out here, once, for the triangles on both sides: there can be no crack.
///
/// An edge is a crease where the normals on its two sides differ. In a model that is faceted all over that says
/// nothing, and its creases are where the faces meet at over 40 degrees. A crease bends only along the line in which
/// its two surfaces meet, and not at all into a corner. So a cube stays a cube, and a cylinder keeps its flat ends.
std::vector<vec3> findBulges(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices);

} // namespace froblins::content
