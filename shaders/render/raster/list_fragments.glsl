// Turns the visibility buffer's samples into queues of fragments to shade, so that every invocation of the shading
// passes has work, and of one kind. An invocation takes one row of a listed tile. It drops the samples that the depth
// buffer hides. With MSAA, those of a pixel that lie on one surface make one fragment, however many triangles they see.
//
// Reads:  the tiles, the visibility buffer and the depth buffer.
// Writes: a word for each fragment, in no set order.

#define SCENE_DEPTH_BINDING 0
#include "shaders/gpu/interleaving.glsl"
#include "shaders/render/frame/frame.glsl"
#include "shaders/render/frame/scene_depth.glsl"
#include "shaders/render/raster/queued_fragments.glsl"
#include "shaders/render/raster/raster.h"

layout(push_constant) uniform Push {
    uint capacity;
};
layout(binding = 1) uniform usamplerBuffer visibilityTexels;
layout(binding = 2) buffer WorkBlock {
    ShadingWork work;
};
layout(binding = 3) uniform usamplerBuffer tiles;
layout(binding = 4) writeonly buffer Fragments {
    uint fragments[];
};

// Samples of one object are on one surface if their depths differ by at most this many widths of their pixel.
const float kSurfaceThickness = 3.0;

// The character or the prop, with the kind above it. Close by, each patch counts as an object, which keeps the line
// smooth where two parts of a body cross, such as an eye and its lid.
uint objectOf(uvec2 bits) {
    uint id = surfaceId(bits, lowBitsOf(bits, uvec2(coordinateBitsOf(kSurfaceMesh), coordinateBitsOf(kSurfacePatch))));
    return surfaceKind(bits) << 30u | id >> (frame.triangleBits + kSideBits) * uint(surfaceKind(bits) == kSurfaceMesh);
}

// Of a row's pixels, with four bits for each.
struct RowFragments {
    uvec4 samples; // for each sample, those of the fragment that it is the first of
    uint ofProps;  // the samples that see props
};

RowFragments addPixel(RowFragments row, uvec2 first, uint x) {
    uvec2 pixel = first + uvec2(x, 0u);
    uvec2 samples[4] = loadPixel(visibilityTexels, visibilityIndex(pixel, frame.visibilityPitch));
    vec4 depths = depthsOf(samples);
    uint left = bitsOf(greaterThan(depths, sceneDepths(min(ivec2(pixel), ivec2(frame.targetSize) - 1))));
    uvec4 objects = uvec4(objectOf(samples[0]), objectOf(samples[1]), objectOf(samples[2]), objectOf(samples[3]));
    row.ofProps |= bitsOf(equal(objects >> 30u, uvec4(kSurfaceProp))) << 4u * x;
    for (uint i = 0u; i < kSamples; ++i) {
        vec4 thickness = vec4(depths[i] * kSurfaceThickness / frame.pixelsPerMetre);
        uint alike =
            bitsOf(equal(objects, uvec4(objects[i]))) & bitsOf(lessThanEqual(abs(depths - depths[i]), thickness));
        uint own = (left >> i & 1u) * (left & alike);
        row.samples[i] |= own << 4u * x;
        left &= ~own;
    }
    return row;
}

void main() {
    uint tile = interleavedInvocation() / kTileSide;
    uint corner = texelFetch(tiles, int(min(tile, work.tileCount - 1u))).x;
    uvec2 first = uvec2(corner & 0xFFFFu, (corner >> 16u) + interleavedInvocation() % kTileSide);
    uint last = capacity - 1u;
    bool isListed = tile < work.tileCount;

    RowFragments row = RowFragments(uvec4(0u), 0u);
    // Written out, since lavapipe loads uniforms lane by lane within a loop.
    row = addPixel(addPixel(addPixel(addPixel(row, first, 0u), first, 1u), first, 2u), first, 3u);
    row = addPixel(addPixel(addPixel(addPixel(row, first, 4u), first, 5u), first, 6u), first, 7u);
    uvec4 own = row.samples & uvec4(0x11111111u, 0x22222222u, 0x44444444u, 0x88888888u);
    uint firstSamples = isListed ? own.x | own.y | own.z | own.w : 0u;
    uvec2 counts = uvec2(bitCount(firstSamples & ~row.ofProps), bitCount(firstSamples & row.ofProps));
    uvec2 next = uvec2(0u);
    if (counts.x != 0u) {
        next.x = atomicAdd(work.queues[kQueueCharacters].count, counts.x);
    }
    if (counts.y != 0u) {
        next.y = atomicAdd(work.queues[kQueueProps].count, counts.y);
    }
    if (firstSamples != 0u) {
        do {
            uint bit = uint(findLSB(firstSamples));
            uint i = bit % 4u;
            uint samples = i == 0u ? row.samples.x : i == 1u ? row.samples.y : i == 2u ? row.samples.z : row.samples.w;
            uint isProp = row.ofProps >> bit & 1u;
            fragments[isProp != 0u ? last - next.y : next.x] =
                packFragment(first + uvec2(bit / 4u, 0u), samples >> (bit - i) & 15u);
            next += uvec2(1u - isProp, isProp);
            firstSamples &= firstSamples - 1u;
        } while (firstSamples != 0u);
    }
}
