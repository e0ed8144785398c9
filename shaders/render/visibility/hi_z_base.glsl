// One invocation a cell of the pyramid's first level: the farthest depth of all its pixels and their samples. A
// sample's depth is the nearer of the depth buffer's and the visibility buffer's. Past the picture's edge the one
// repeats and the other is empty, so that any size is safe.

#define SCENE_DEPTH_BINDING 0
#include "shaders/render/frame/frame.glsl"
#include "shaders/render/frame/scene_depth.glsl"
#include "shaders/render/frame/visibility_buffer.glsl"
#include "shaders/render/visibility/hi_z.h"

layout(local_size_x = 64) in;
layout(constant_id = kIdIsHybrid) const bool kIsHybrid = false;
layout(binding = 1, r32f) writeonly uniform image2D base;
layout(binding = 2) uniform usamplerBuffer visibilityTexels;

// Of two pixels side by side, which share a texel of the visibility buffer if they have one sample each.
float farthestOfPair(ivec2 left, uint index) {
    ivec2 last = ivec2(frame.targetSize) - 1;
    vec4 first = sceneDepths(min(left, last));
    vec4 second = sceneDepths(min(left + ivec2(1, 0), last));
    if (kIsHybrid && kSamples == 1u) {
        uvec4 pair = texelFetch(visibilityTexels, int(index / 2u));
        return min(max(first.x, depthOf(pair.xy)), max(second.x, depthOf(pair.zw)));
    }
    if (kIsHybrid) {
        first = max(first, depthsOf(loadPixel(visibilityTexels, index)));
        second = max(second, depthsOf(loadPixel(visibilityTexels, index + 1u)));
    }
    vec4 both = min(first, second);
    return min(min(both.x, both.y), min(both.z, both.w));
}

// `index` is that of the cell's first pixel in the visibility buffer.
float farthestOfRow(ivec2 corner, uint index, uint row) {
    return min(farthestOfPair(corner + ivec2(0, row), index + kTileSide * row),
               farthestOfPair(corner + ivec2(2, row), index + kTileSide * row + 2u));
}

void main() {
    ivec2 cell = ivec2(gl_GlobalInvocationID.xy);
    ivec2 corner = min(cell, (ivec2(frame.targetSize) - 1) / kHiZCellPixels) * kHiZCellPixels;
    uint index = visibilityIndex(corner, frame.visibilityPitch);
    float farthest = min(min(farthestOfRow(corner, index, 0u), farthestOfRow(corner, index, 1u)),
                         min(farthestOfRow(corner, index, 2u), farthestOfRow(corner, index, 3u)));
    if (all(lessThan(cell, imageSize(base)))) {
        imageStore(base, cell, vec4(farthest));
    }
}
