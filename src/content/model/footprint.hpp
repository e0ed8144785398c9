#pragma once

#include "content/character.hpp"

namespace froblins::content {

/// The radius about its vertical axis within which nearly all of a character's surface stays as it walks. The tip of a
/// tail or a sword may reach further.
float measureFootprint(const Character& character);

} // namespace froblins::content
