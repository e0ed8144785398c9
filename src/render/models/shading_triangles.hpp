#pragma once

#include <vector>

#include "content/character.hpp"
#include "shaders/render/models/character.h"

namespace froblins::render {

/// A record for each triangle of each mesh, from the cage's on. Their UVs are fractions of `uvSize` from `uvMin`.
std::vector<shared::ShadingTriangle> buildShadingTriangles(const content::Character& character, vec2 uvMin,
                                                           vec2 uvSize);

} // namespace froblins::render
