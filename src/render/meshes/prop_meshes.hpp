#pragma once

#include "render/lighting/prop_lights.hpp"

namespace froblins::render {

/// Draws the camera's props into the open scene pass, but for their tessellated patches.
void drawProps(gpu::Commands& commands, const FrameContext& context, const LitProps& lit);

/// For the plain meshes of our own props.
gpu::GraphicsSpec propPipeline(const FrameContext& context);

/// Draws the props of one of FrameUniforms::shadowViews into the open shadow pass.
void drawPropShadows(gpu::Commands& commands, const FrameContext& context, const LitProps& lit, std::uint32_t view);

} // namespace froblins::render
