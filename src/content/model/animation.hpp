#pragma once

#include "content/character.hpp"
#include "content/model/clip_choice.hpp"
#include "content/model/notes.hpp"
#include "content/model/rig.hpp"

namespace froblins::content {

/// Bakes the chosen clips, and brings them and the character's vertices, so far in the rig's bind pose, into character
/// space: upright, on the ground, facing +Z, in metres. Returns what takes the bind pose there.
mat4 animate(Character& character, const Model& model, const Rig& rig, const ClipChoice& choice,
             const CharacterOptions& options, Notes& notes);

} // namespace froblins::content
