#pragma once

#include "content/character_options.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

/// The options with the Froblin for a model if they name none, and with whatever else they leave unsaid taken from the
/// sheet beside the model, MODELSTEM.character.toml, if there is one.
CharacterOptions completeOptions(CharacterOptions options, Notes& notes);

} // namespace froblins::content
