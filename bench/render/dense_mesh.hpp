#pragma once

#include "content/character.hpp"

namespace froblins::bench {

/// The same character with each cage triangle cut into level² and displaced once and for all. It is still skinned,
/// and keeps its maps and its idle clip, but has no displacement left to apply.
content::Character pretessellate(const content::Character& character, std::uint32_t level);

} // namespace froblins::bench
