#pragma once

#include <vector>

#include "content/character.hpp"
#include "shaders/render/tessellation/patches.h"

namespace froblins::render {

/// Three records for each cage triangle. Their UVs are those of content::findPatchBorders(), which is what
/// `seams = exact` draws with.
std::vector<shared::PatchCorner> buildPatchCorners(const content::Character& character);

} // namespace froblins::render
