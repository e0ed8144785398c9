#version 460
#extension GL_GOOGLE_include_directive : require
// The pyramid's first level, from a depth buffer with one sample a pixel.

layout(binding = 0) uniform sampler2D depth;

// The sampler clamps, and a gather at the corner between four pixels cannot round to others.
float farthestOfFour(ivec2 pixel, vec2 perPixel) {
    vec4 depths = textureGather(depth, vec2(pixel + 1) * perPixel);
    return min(min(depths.x, depths.y), min(depths.z, depths.w));
}

#include "shaders/render/visibility/hi_z_base.glsl"
