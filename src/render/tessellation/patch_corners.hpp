#pragma once

#include <vector>

#include "content/character.hpp"
#include "shaders/render/tessellation/patches.h"

namespace froblins::render {

/// Three records for each cage triangle. Every point and every edge of the welded surface gets one owner, whose UVs
/// and size on the displacement map all of the triangles around it share: that is what `seams = exact` draws with.
std::vector<shared::PatchCorner> buildPatchCorners(const content::Character& character);

} // namespace froblins::render
