// The frame's uniforms. Set 1 holds what any pass may read about the frame; Renderer::beginFrame() fills it.
#ifndef FROBLINS_FRAME_GLSL
#define FROBLINS_FRAME_GLSL

#include "shaders/render/frame/constant_ids.h"
#include "shaders/render/frame/frame.h"

layout(set = 1, binding = 0) uniform FrameBlock {
    FrameUniforms frame;
};

// A point in the camera's axes: x to the right, y down and z ahead.
vec3 inView(vec3 position) {
    return (frame.viewFromWorld * vec4(position, 1.0)).xyz * vec3(1.0, -1.0, -1.0);
}

#endif
