#version 460
#extension GL_GOOGLE_include_directive : require
// The pyramid's first level, from a depth buffer with one sample a pixel.

layout(binding = 0) uniform sampler2D depth;

float depthAt(ivec2 pixel) {
    return texelFetch(depth, min(pixel, textureSize(depth, 0) - 1), 0).x;
}

#include "shaders/render/characters/hi_z_base.glsl"
