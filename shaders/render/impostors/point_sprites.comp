#version 460
#extension GL_GOOGLE_include_directive : require
// Point sprites: a character that is hardly larger than a pixel, as one blended point. An invocation lights its mean
// colour, and works out how much of a pixel it covers.
//
// Reads:  a list of agents, and the light map.
// Writes: a PointSprite for each.

#define LISTS_BINDING 0
#define HI_Z_BINDING 2
#include "shaders/gpu/lists.glsl"
#include "shaders/render/impostors/impostors.h"
#include "shaders/render/lighting/lighting.glsl"
#include "shaders/render/models/agent_instance.glsl"
#include "shaders/render/models/debug_view.glsl"
#include "shaders/render/visibility/occlusion.glsl"

layout(local_size_x = kInstanceGroupSize) in;
layout(push_constant) uniform Push {
    ListRange listed;
};
layout(binding = 1) writeonly buffer Sprites {
    PointSprite sprites[];
};
layout(binding = 3) buffer CountBlock {
    DrawnCounts counts;
};

// Of the square of its height, and of the ambient light: both typical of a figure.
const float kCoveredShare = 0.45;
const float kMeanOcclusion = 0.85;

// More than is true from far above, where streams of the crowd should still read against the ground.
const float kLeastCoverage = 0.15;

void main() {
    loadHiZView();
    uint sprite = min(gl_GlobalInvocationID.x, lengthOf(listed) - 1u);
    Agent agent = loadAgent(itemOf(listed, sprite));
    vec3 centre = boundingSphere(agent).xyz;
    float range = distance(frame.eye, centre);
    vec3 toEye = (frame.eye - centre) / range;

    // The mean over the side of a ball that faces the eye.
    LocalLight light = localLight(centre);
    float phase = 0.5 + 0.5 * dot(toEye, kSunDirection);
    vec3 lit = dominantLight(light, kSunDirection) * (2.0 / 3.0 * phase * sqrt(phase)) +
               residualLight(light, toEye) * kMeanOcclusion;
    vec3 albedo = model.skins[skinOf(agent)].mean.rgb;
    vec3 color = kDebugView == kDebugNone ? albedo * lit + haze(light) : debugColor(kLodPoint, toEye);

    float pixels = model.height * frame.pixelsPerMetre / range;
    float coverage = max(kCoveredShare * pixels * pixels, kLeastCoverage);
    bool isHidden = kCullingPhase == kPhaseSecond && isPointOccluded(centre);
    if (sprite == gl_GlobalInvocationID.x) {
        // At the eye, it is clipped.
        sprites[sprite] = PointSprite(isHidden ? frame.eye : centre,
                                      packUnorm4x8(vec4(sqrt(max(color, 0.0) / kPointSpriteRange), coverage)));
        if (isHidden) {
            atomicAdd(counts.hiddenPoints, 1u);
        }
    }
}
