#pragma once

#include <array>

#include "content/character.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

/// The most triangles that each far LOD of a cage may have.
std::array<std::size_t, kFarLodCount> farLodTriangles(std::size_t cageTriangles);

/// Simplifies a cage that is past the renderer's limits.
void limitCage(Character& character, Notes& notes);

/// Fills Character::farLods from the cage and the clips, and adds their vertices after the cage's.
void buildFarLods(Character& character);

} // namespace froblins::content
