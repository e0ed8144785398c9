#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "content/character.hpp"

/// What the renderer works out on the CPU, once, from a character's poses.
namespace froblins::render {

/// `vertex` at `phase`, from 0 to 1, of a clip, in character space.
content::CharacterVertex posedVertex(const content::Character& character, const content::BakedClip& clip, float phase,
                                     content::CharacterVertex vertex);

/// These hold every frame of some clips. A blend of frames mixes points that are inside, so it stays inside too.
struct CharacterBounds {
    Box box;                   ///< Of the cage
    float centreHeight = 0.0F; ///< The sphere's centre is on the vertical axis, so that a turn does not move it
    float radius = 0.0F;       ///< With the displacement
};

CharacterBounds measureBounds(const content::Character& character, std::span<const content::BakedClip> clips);

} // namespace froblins::render
