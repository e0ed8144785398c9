// The data of the compute rasteriser, and of the passes that shade what it leaves in the visibility buffer.
#ifndef FROBLINS_RASTER_H
#define FROBLINS_RASTER_H

#include "shaders/render/models/character.h"

SHARED_BEGIN

// What a kernel writes for each sample that it covers.
SHARED_CONST uint kTargetVisibility = 0u;
SHARED_CONST uint kTargetShadow = 1u;     // a float of depth, clamped to 0 and 1
SHARED_CONST uint kTargetFaceCounts = 2u; // 1 in the low word for a front face, or in the high word for a back face

SHARED_CONST uint kFrontFaces = 1u;
SHARED_CONST uint kBackFaces = 2u;

// Vertices snap to 1/256 of a pixel, as on every desktop GPU.
SHARED_CONST int kSubpixelBits = 8;

// In pixels. An edge's subpixels then fit 16 bits, and an edge function 32.
SHARED_CONST float kLongestComputeEdge = 127.0f;

// A mesh's triangles are small enough wherever this many metres cover a pixel or less.
SHARED_FUNCTION float computeRasterMetres(float longestEdge, float meanEdge, float mostMeanPixels) {
    float forLongest = longestEdge / kLongestComputeEdge;
    float forMean = meanEdge / mostMeanPixels;
    return forLongest > forMean ? forLongest : forMean;
}

// Whether a mesh within a sphere needs no clipping, and has small triangles. `centre` is in view space, with z ahead.
// `leastRange` is its computeRasterMetres() times the camera's pixels a metre. Perspective stretches a short line by at
// most its range over its depth, and shrinks it by its depth.
SHARED_FUNCTION bool fitsComputeRaster(vec3 centre, float radius, float nearDistance, float leastRange) {
    float nearest = centre.z - radius;
    return nearest > nearDistance && nearest * nearest / (length(centre) + radius) >= leastRange;
}

struct RasterView {
    mat4 clipFromWorld;
    ivec2 firstPixel; // of the scissor
    ivec2 lastPixel;
    vec2 size;
    uint pitch; // pixels in a row of the target
    uint padding;
};
SHARED_SIZE(RasterView, 96)

// Characters' triangles wait in bins of their size, so that those which a subgroup rasterises together take equally
// long.
SHARED_CONST uint kTriangleBinCount = 4u;
SHARED_CONST uint kTrianglesPerBin = 1u << 16u;

// A triangle on screen, with its corners in the mesh's order: two texels of a buffer.
struct BinnedTriangle {
    ivec2 first;  // in subpixels
    uvec2 others; // from the first, as pairs of signed 16-bit numbers
    vec3 depths;
    uint id; // as triangleId() makes it
};
SHARED_SIZE(BinnedTriangle, 32)

struct TriangleBinCounts {
    // The x of every fourth, so that each has a cache line. It can pass the bin's room.
    uvec4 counts[4u * kTriangleBinCount];
    uvec4 ends; // of the bins, if they lay together
    uvec4 dispatch;
};
SHARED_SIZE(TriangleBinCounts, 288)

// Characters' fragments fill their buffer from its start, and props' from its end. In a mixed crowd, the characters'
// are then sorted into a second buffer, with a queue for each kind.
SHARED_CONST uint kQueueCharacters = 0u;
SHARED_CONST uint kQueueProps = 1u;
SHARED_CONST uint kQueueKinds = 2u; // + kind
SHARED_CONST uint kFragmentQueueCount = kQueueKinds + kMaxKinds;

// An invocation of the sort takes this many.
SHARED_CONST uint kFragmentsPerRun = 8u;

struct FragmentQueue {
    uint count;
    uint first;  // its place in its buffer
    uint sorted; // how many the sort has put there so far
    uint dispatch[3];
};

// The counts of a frame's tiles and fragments, and the indirect commands that cover them.
struct ShadingWork {
    uint tileCount;
    uint tileDispatch[3];
    uint tileDraw[4];
    uint sortDispatch[3];
    FragmentQueue queues[kFragmentQueueCount];
};
SHARED_SIZE(ShadingWork, 836)

SHARED_END

#endif
