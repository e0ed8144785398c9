// The frame's uniforms. Set 1 holds what any pass may read about the frame; Renderer::beginFrame() fills it.
#ifndef FROBLINS_FRAME_GLSL
#define FROBLINS_FRAME_GLSL

#include "shaders/render/frame/constant_ids.h"
#include "shaders/render/frame/frame.h"

layout(set = 1, binding = 0) uniform FrameBlock {
    FrameUniforms frame;
};

#endif
