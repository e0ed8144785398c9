#pragma once

#include "content/character_options.hpp"
#include "content/model/model.hpp"
#include "content/model/notes.hpp"

namespace froblins::content {

/// Adds the clips of the files beside the model that are named MODEL@CLIP, and then those of the files that the options
/// name, which it then names by their numbers. A file of the first kind that does not fit the model gets a warning;
/// one of the second throws InputError.
void addClipFiles(Model& model, CharacterOptions& options, Notes& notes);

} // namespace froblins::content
