#pragma once

#include "gpu/commands.hpp"
#include "render/frame/frame_context.hpp"

namespace froblins::render {

/// A fragment shader that runs for every pixel of an image. It gets `layout(location = 0) in vec2 uv`.
struct FullScreenPass {
    const gpu::Shader& fragment;
    gpu::Bindings inputs;   ///< Set 0. Its images must already be transitioned to kShaderRead
    gpu::Bindings frameSet; ///< Set 1, if the shader reads it
    gpu::Constants constants;
    vec4 push{0.0F};
    gpu::Blend blend = gpu::Blend::Off; ///< Off replaces all that the target held
    std::optional<PictureArea> area;    ///< The only part of the target to draw; `uv` then spans it
};

void drawFullScreen(gpu::Commands& commands, const gpu::Image& target, const FullScreenPass& pass);

/// A pipeline that runs `fragment` over some of the visibility buffer's tiles, in the scene pass. Its vertices are
/// their first pixels, as two halves each. At the picture's far edges it also covers a few pixels before a tile's
/// first.
gpu::GraphicsSpec tileSpec(const FrameContext& context, const gpu::Shader& fragment);

} // namespace froblins::render
