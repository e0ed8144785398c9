#pragma once

#include "content/character_options.hpp"
#include "content/model/model.hpp"

namespace froblins::content {

/// Whether a character needs our nugget. One has its own if a bone or a mesh is named for a nugget, or if one of its
/// attachments shows when it carries but not when it walks. The options can settle it either way.
bool needsGold(const Model& model, const CharacterOptions& options);

/// If it does, sets a nugget on top of the middle of its body, which is on the head of one that walks upright and on
/// the back of one that does not. It shows only in `carry`.
void addGold(Model& model, const CharacterOptions& options);

} // namespace froblins::content
