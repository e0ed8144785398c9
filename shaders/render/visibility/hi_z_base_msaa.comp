#version 460
#extension GL_GOOGLE_include_directive : require
// The pyramid's first level, from a depth buffer with four samples a pixel.

layout(binding = 0) uniform sampler2DMS depth;

float farthestSample(ivec2 pixel) {
    pixel = min(pixel, textureSize(depth) - 1);
    return min(min(texelFetch(depth, pixel, 0).x, texelFetch(depth, pixel, 1).x),
               min(texelFetch(depth, pixel, 2).x, texelFetch(depth, pixel, 3).x));
}

float farthestOfFour(ivec2 pixel, vec2 perPixel) {
    return min(min(farthestSample(pixel), farthestSample(pixel + ivec2(1, 0))),
               min(farthestSample(pixel + ivec2(0, 1)), farthestSample(pixel + ivec2(1, 1))));
}

#include "shaders/render/visibility/hi_z_base.glsl"
