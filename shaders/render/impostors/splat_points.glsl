// Splats the characters that are points in compute. An invocation lights one, tests it against its pixel's depth, and
// adds it to that pixel's sums. They are whole numbers, so the order of the points leaves no trace.
//
// Reads:  a list of agents, the light map, the depth buffer and the visibility buffer.
// Writes: the sums, a list of the tiles that hold any, and the count of the points that are hidden.

#define SCENE_DEPTH_BINDING 1
#include "shaders/gpu/draws.h"
#include "shaders/render/frame/scene_depth.glsl"
#include "shaders/render/frame/visibility_buffer.glsl"
#include "shaders/render/impostors/point_light.glsl"

layout(constant_id = kIdCullingPhase) const uint kCullingPhase = kPhaseSecond;
layout(binding = 2) uniform usamplerBuffer visibilityTexels;
layout(binding = 3) buffer CountBlock {
    DrawnCounts counts;
};
layout(binding = 4) buffer Sums {
    uint sums[]; // four for each pixel, in the visibility buffer's order
};
layout(binding = 5) buffer Marks {
    uint isTileListed[];
};
layout(binding = 6) buffer Tiles {
    Draw draw;
    uint tiles[]; // the first pixel of each, as two halves
};

// The optical depth of a point that covers all of its pixel, which would be infinite.
const float kMostDensity = 4.0;

// Of the pixel's samples, those at which nothing is nearer.
float shareInFront(uvec2 pixel, uint index, float depth) {
    vec4 drawn = max(sceneDepths(ivec2(pixel)), depthsOf(loadPixel(visibilityTexels, index)));
    return kSamples == 1u ? float(depth > drawn.x) : dot(vec4(greaterThan(vec4(depth), drawn)), vec4(0.25));
}

void main() {
    LitPoint point = lightPoint();
    vec4 clip = frame.clipFromWorld * vec4(point.position, 1.0);
    vec2 exact = (0.5 * clip.xy / clip.w + 0.5) * frame.targetSize;
    bool isInside = clip.w > frame.nearDistance && all(equal(exact, clamp(exact, vec2(0.0), frame.targetSize - 1e-2)));
    uvec2 pixel = isInside ? uvec2(ivec2(exact)) : uvec2(0u);
    uint index = visibilityIndex(pixel, frame.visibilityPitch);
    float shown = isInside ? shareInFront(pixel, index, clip.z / clip.w) : 0.0;

    float density = min(-log(max(1.0 - point.coverage * shown, 1e-6)), kMostDensity);
    float weight = round(density * kSplatWeightSteps);
    uvec4 added = uvec4(ivec4(weight * vec4(point.color * kSplatColorSteps, 1.0) + 0.5));
    uint tile = index / (kTileSide * kTileSide);
    if (point.isListed && shown > 0.0) {
        atomicAdd(sums[4u * index], added.r);
        atomicAdd(sums[4u * index + 1u], added.g);
        atomicAdd(sums[4u * index + 2u], added.b);
        if (atomicAdd(sums[4u * index + 3u], added.a) == 0u && atomicExchange(isTileListed[tile], 1u) == 0u) {
            uvec2 corner = pixel - pixel % kTileSide;
            tiles[atomicAdd(draw.vertexCount, 1u)] = corner.y << 16u | corner.x;
        }
    } else if (kCullingPhase == kPhaseSecond && point.isListed) {
        atomicAdd(counts.hiddenPoints, 1u);
    }
}
