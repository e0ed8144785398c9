// Packs and unpacks the samples that visibility_buffer.h describes. A sample is a uvec2, with its low word first.
#ifndef FROBLINS_VISIBILITY_BUFFER_GLSL
#define FROBLINS_VISIBILITY_BUFFER_GLSL

#include "shaders/render/frame/constant_ids.h"
#include "shaders/render/frame/visibility_buffer.h"

layout(constant_id = kIdSamples) const uint kSamples = 1u;

// Of the high word.
const uint kKindShift = kSurfaceBits - 32u;
const uint kDepthBits = ~0u << (kKindShift + 2u);

// The bits hold depths from 2^-31 up to 2, and one that is carried past the edge of a sliver can be anything.
uvec2 withDepth(uvec2 surface, float depth) {
    return uvec2(surface.x, surface.y | (floatBitsToUint(clamp(depth, 1e-9, 1.0)) << 4u & kDepthBits));
}

bool isEmpty(uvec2 bits) {
    return bits.y == 0u;
}

// No nearer than the depth that was packed, and 0 for an empty sample.
float depthOf(uvec2 bits) {
    return isEmpty(bits) ? 0.0 : uintBitsToFloat((bits.y & kDepthBits) >> 4u | 0x30000000u);
}

uint surfaceKind(uvec2 bits) {
    return bits.y >> kKindShift & 3u;
}

// Names a surface by an id above `lowBits` other bits, which are from 9 to 31.
uvec2 packSurface(uint kind, uint id, uint low, uint lowBits) {
    return uvec2(id << lowBits | low, kind << kKindShift | id >> (32u - lowBits));
}

uint surfaceId(uvec2 bits, uint lowBits) {
    return bits.x >> lowBits | (bits.y & ((1u << kKindShift) - 1u)) << (32u - lowBits);
}

uint surfaceLowBits(uvec2 bits, uint lowBits) {
    return bits.x & ((1u << lowBits) - 1u);
}

// Vulkan's standard sample locations, in 1/256 of a pixel from its centre.
ivec2 sampleOffset(uint index) {
    return kSamples == 1u ? ivec2(0) : ivec2(0xA020E060u >> (8u * index) & 255u, 32u + 64u * index) - 128;
}

// A pixel's place among those of the buffer. `pitch` is the picture's width in whole tiles, as pixels.
uint visibilityIndex(uvec2 pixel, uint pitch) {
    uvec2 within = pixel % kTileSide;
    return (pixel.y - within.y) * pitch + (pixel.x - within.x + within.y) * kTileSide + within.x;
}

// `texels` is the buffer as uvec4s, which lavapipe reads many times faster than a storage buffer.
uvec2 loadSample(usamplerBuffer texels, uint index) {
    uvec4 pair = texelFetch(texels, int(index >> 1u));
    return (index & 1u) == 0u ? pair.xy : pair.zw;
}

// With one sample a pixel, the other three are empty.
uvec2[4] loadPixel(usamplerBuffer texels, uint pixel) {
    if (kSamples == 1u) {
        return uvec2[](loadSample(texels, pixel), uvec2(0u), uvec2(0u), uvec2(0u));
    }
    uvec4 first = texelFetch(texels, int(2u * pixel));
    uvec4 second = texelFetch(texels, int(2u * pixel + 1u));
    return uvec2[](first.xy, first.zw, second.xy, second.zw);
}

vec4 depthsOf(uvec2 samples[4]) {
    return vec4(depthOf(samples[0]), depthOf(samples[1]), depthOf(samples[2]), depthOf(samples[3]));
}

#endif
