#pragma once

#include <array>

#include "content/character.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

inline constexpr std::array<std::uint32_t, 4> kFarLodTriangles = {2150, 900, 400, 170};

/// Simplifies a cage that is past the renderer's limits, with room to spare for the far LODs' vertices.
void limitCage(Character& character, Notes& notes);

/// Fills Character::farLods from the cage and the clips, and adds their vertices after the cage's.
void buildFarLods(Character& character);

} // namespace froblins::content
