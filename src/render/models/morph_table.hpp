#pragma once

#include "content/character.hpp"

namespace froblins::render {

/// For each of Character::morphs, where its offsets lie in the table, as kMorphCountBits describes it.
std::vector<std::uint32_t> morphRanges(const content::Character& character);

/// The texels that shaders/render/animation/morphs.glsl describes. There are none if the character has no morphs.
std::vector<uvec4> buildMorphTable(const content::Character& character);

/// Of weights, after the bones in a frame of a clip and in a palette.
inline std::uint32_t morphTexelsOf(const content::Character& character) {
    return divideRoundingUp(character.morphTargetCount, 4U);
}

} // namespace froblins::render
