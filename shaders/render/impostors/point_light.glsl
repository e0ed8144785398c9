// A character that is hardly larger than a pixel, as one point of its mean colour. The lists are binding 0.
#define LISTS_BINDING 0
#include "shaders/gpu/lists.glsl"
#include "shaders/render/impostors/impostors.h"
#include "shaders/render/lighting/lighting.glsl"
#include "shaders/render/models/agent_instance.glsl"
#include "shaders/render/models/debug_view.glsl"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = kInstanceGroupSize) in;
layout(push_constant) uniform Push {
    ListRange listed;
};

// Of the square of its height, and of the ambient light: both typical of a figure.
const float kCoveredShare = 0.45;
const float kMeanOcclusion = 0.85;

// More than is true from far above, where streams of the crowd should still read against the ground.
const float kLeastCoverage = 0.15;

struct LitPoint {
    vec3 position;
    vec3 color;     // as a share of kPointSpriteRange
    float coverage; // of a pixel
    bool isListed;  // the last workgroup runs past the list
};

// The invocation's own.
LitPoint lightPoint() {
    uint count = lengthOf(listed);
    Agent agent = loadAgent(itemOf(listed, min(gl_GlobalInvocationID.x, count - 1u)));
    vec3 centre = boundingSphere(agent).xyz;
    float range = distance(frame.eye, centre);
    vec3 toEye = (frame.eye - centre) / range;

    // The mean over the side of a ball that faces the eye.
    LocalLight light = localLight(centre);
    float phase = 0.5 + 0.5 * dot(toEye, kSunDirection);
    vec3 lit = dominantLight(light, kSunDirection) * (2.0 / 3.0 * phase * sqrt(phase) * kCrowdShade.y) +
               residualLight(light, toEye) * kMeanOcclusion;
    // The mean of many points would be a flat colour, but a real crowd keeps its grain, since a few in front hide the
    // rest. So a few count for more, and each is lighter or darker than the mean (after Cook et al., "Stochastic
    // Simplification").
    vec4 grain = unpackUnorm4x8(hash32(agent.id + 0x9E3779B9u));
    float prominence = grain.x < 0.125 ? 2.4 : 0.8;
    vec3 albedo = model.skins[skinOf(agent)].mean.rgb * (0.3 + 2.1 * grain.y * grain.y);
    vec3 color = showsDebugColor() ? debugColor(kLodPoint, toEye, tintOf(agent))
                                   : albedo * lit + model.meanEmission + haze(light);

    float pixels = model.height * frame.pixelsPerMetre / range;
    return LitPoint(
        centre, clamp(color / kPointSpriteRange, 0.0, 1.0),
        min(max(kCoveredShare * pixels * pixels, kLeastCoverage) * mix(prominence, 1.0, smoothstep(0.7, 1.5, pixels)),
            1.0),
        gl_GlobalInvocationID.x < count);
}
