#pragma once

#include "render/terrain/ground.hpp"
#include "render/visibility/character_culling.hpp"

namespace froblins::render {

/// Draws the dust that one kind of character kicks up, and the sparks that it strikes, into the open scene pass.
void drawMotes(gpu::Commands& commands, const CharacterContext& context, const CulledCharacters& culled,
               const Ground& ground);

} // namespace froblins::render
