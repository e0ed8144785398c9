#version 460
#extension GL_GOOGLE_include_directive : require
// The pyramid's first level, from a depth buffer with four samples a pixel.

layout(binding = 0) uniform sampler2DMS depth;

float depthAt(ivec2 pixel) {
    pixel = min(pixel, textureSize(depth) - 1);
    return min(min(texelFetch(depth, pixel, 0).x, texelFetch(depth, pixel, 1).x),
               min(texelFetch(depth, pixel, 2).x, texelFetch(depth, pixel, 3).x));
}

#include "shaders/render/characters/hi_z_base.glsl"
