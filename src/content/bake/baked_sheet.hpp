#pragma once

#include "content/character.hpp"

namespace froblins::content::bake {

/// What a sheet says beyond the bake's own keys, as the text of a TOML file. If `model` has been baked before, that is
/// what its sheet has now, so a user's changes survive. Otherwise it is whatever of the source's `options` still holds.
/// Throws InputError if the sheet is there but no bake wrote it, since that would be lost.
std::string keptSheetText(const Path& model, const CharacterOptions& options);

/// The sheet of `model`, whose displacement map is the file `map` beside it. `character` is the model as imported.
std::string bakedSheetText(const Path& model, const std::string& map, const Character& character,
                           const std::string& kept);

} // namespace froblins::content::bake
