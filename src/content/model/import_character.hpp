#pragma once

#include "content/character.hpp"
#include "content/character_options.hpp"
#include "content/model/model.hpp"
#include "content/model/notes.hpp"
#include "content/model/seams/seams.hpp"

namespace froblins::content {

/// What loadCharacter() does once it has completed the options and read the model, telling all that it assumes.
Character importCharacter(Model model, const CharacterOptions& options, Notes& notes);

/// A character, and one frame that takes it into a pose in the file's own units and axes.
struct PosedImport {
    Character character;
    BakedClip pose;
    float unitsPerMetre = 1.0F;
};

/// The same, with a pose of any of the model's clips, or its rest pose for kNone.
PosedImport importInPose(Model model, const CharacterOptions& options, std::uint32_t clip, float seconds, Notes& notes);

/// The same as importCharacter(), from the user's cache if neither the options nor any of the files have changed.
Character importCachedCharacter(Model model, const CharacterOptions& options);

/// The layout that a displacement map would have on the model, without the rest of the import.
/// Throws InputError, naming `file`, if the model has no UVs.
UvLayout importUvLayout(const Model& model, const Path& file);

} // namespace froblins::content
