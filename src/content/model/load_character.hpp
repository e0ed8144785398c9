#pragma once

#include "content/character.hpp"
#include "content/model/assembly/assemble.hpp"

namespace froblins::content {

/// Reads a model in any format that Assimp knows and makes it ready for the crowd; with no model named, the Froblin.
/// The sheet MODELSTEM.character.toml, if there is one beside the model, supplies the options left unsaid.
/// Throws InputError for a file that is damaged, unsupported or past the limits in docs/characters.md.
Character loadCharacter(const CharacterOptions& options, Role role = Role::Walker);

/// The same, from the user's cache if neither the options nor any of the files have changed.
Character loadCachedCharacter(const CharacterOptions& options, Role role = Role::Walker);

} // namespace froblins::content
