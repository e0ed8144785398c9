#pragma once

#include "render/frame/frame_context.hpp"
#include "render/terrain/ground.hpp"

namespace froblins::render {

/// Draws poison, the smoke of chimneys, and the halos of ghosts into the open scene pass, after all that is opaque.
void drawPuffs(gpu::Commands& commands, const FrameContext& context, const Ground& ground,
               std::span<const vec3> chimneys);

} // namespace froblins::render
