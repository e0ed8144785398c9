#version 460
#extension GL_GOOGLE_include_directive : require
// Lists the tiles of the visibility buffer that hold anything, so that the passes after it skip the rest of the
// picture. An invocation looks through one tile. The order of the list changes no result.
//
// Reads:  the visibility buffer.
// Writes: the tiles, and their count.

#include "shaders/render/frame/frame.glsl"
#include "shaders/render/frame/visibility_buffer.glsl"
#include "shaders/render/raster/raster.h"

layout(local_size_x = 32, local_size_y = 2) in;
layout(binding = 0) uniform usamplerBuffer visibilityTexels;
layout(binding = 1) buffer WorkBlock {
    ShadingWork work;
};
layout(binding = 2) writeonly buffer Tiles {
    uint tiles[]; // the first pixel of each, as two halves
};

// The high words of four samples, or'ed together.
uint usedBits(uint texel) {
    uvec4 both = texelFetch(visibilityTexels, int(texel)) | texelFetch(visibilityTexels, int(texel + 1u));
    return both.y | both.w;
}

void main() {
    uvec2 corner = kTileSide * gl_GlobalInvocationID.xy;
    bool isInside = all(lessThan(vec2(corner), frame.targetSize));
    uint first = visibilityIndex(isInside ? corner : uvec2(0u), frame.visibilityPitch) * kSamples / 2u;
    uint used = 0u;
    for (uint texel = 0u; texel < kTileSide * kTileSide * kSamples / 2u; texel += 4u) {
        used |= usedBits(first + texel) | usedBits(first + texel + 2u);
    }
    if (isInside && used != 0u) {
        tiles[atomicAdd(work.tileCount, 1u)] = corner.y << 16u | corner.x;
    }
}
