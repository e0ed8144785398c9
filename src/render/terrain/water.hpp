#pragma once

#include "render/frame/frame_context.hpp"
#include "render/terrain/ground.hpp"

namespace froblins::render {

/// Draws the ground's ponds into the open scene pass, after the terrain under them.
void drawWater(gpu::Commands& commands, const FrameContext& context, const Ground& ground);

} // namespace froblins::render
