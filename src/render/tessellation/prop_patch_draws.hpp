#pragma once

#include "render/meshes/prop_meshes.hpp"

namespace froblins::render {

/// Draws the displaced patches of the props near the eye into the open scene pass.
void drawPropPatches(gpu::Commands& commands, const FrameContext& context, const LitProps& lit);

} // namespace froblins::render
