// One invocation a cell of the pyramid's first level: the farthest depth of all its pixels and their samples. A
// sample's depth is the nearer of the depth buffer's and the visibility buffer's. Reads past the edge repeat it, so
// that any size of picture is right.

#define SCENE_DEPTH_BINDING 0
#include "shaders/render/frame/frame.glsl"
#include "shaders/render/frame/scene_depth.glsl"
#include "shaders/render/frame/visibility_buffer.glsl"
#include "shaders/render/visibility/hi_z.h"

layout(local_size_x = 64) in;
layout(constant_id = kIdIsHybrid) const bool kIsHybrid = false;
layout(binding = 1, r32f) writeonly uniform image2D base;
layout(binding = 2) uniform usamplerBuffer visibilityTexels;

float farthestSample(ivec2 pixel) {
    pixel = min(pixel, ivec2(frame.targetSize) - 1);
    vec4 depths = sceneDepths(pixel);
    if (kIsHybrid) {
        depths = max(depths, depthsOf(loadPixel(visibilityTexels, visibilityIndex(pixel, frame.visibilityPitch))));
    }
    return kSamples == 1u ? depths.x : min(min(depths.x, depths.y), min(depths.z, depths.w));
}

float farthestOfFour(ivec2 pixel) {
    return min(min(farthestSample(pixel), farthestSample(pixel + ivec2(1, 0))),
               min(farthestSample(pixel + ivec2(0, 1)), farthestSample(pixel + ivec2(1, 1))));
}

void main() {
    ivec2 cell = ivec2(gl_GlobalInvocationID.xy);
    ivec2 pixel = cell * kHiZCellPixels;
    float farthest = min(min(farthestOfFour(pixel), farthestOfFour(pixel + ivec2(2, 0))),
                         min(farthestOfFour(pixel + ivec2(0, 2)), farthestOfFour(pixel + 2)));
    if (all(lessThan(cell, imageSize(base)))) {
        imageStore(base, cell, vec4(farthest));
    }
}
