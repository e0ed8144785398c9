#pragma once

#include "content/character.hpp"
#include "content/character_options.hpp"

namespace froblins::content {

/// Reads a model in any format that Assimp knows and makes it ready for the crowd; with no model named, the Froblin.
/// The sheet MODELSTEM.character.toml, if there is one beside the model, supplies the options left unsaid.
/// Throws InputError for a file that is damaged, unsupported or past the limits in docs/characters.md.
Character loadCharacter(const CharacterOptions& options);

} // namespace froblins::content
