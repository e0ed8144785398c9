#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation a character that is hardly larger than a pixel: its mean colour, lit, and how much of one it covers.

#include "shaders/render/characters/impostors.h"
#include "shaders/render/characters/individual.glsl"
#include "shaders/render/characters/lists.glsl"
#include "shaders/render/characters/paint.glsl"

layout(local_size_x = kGroupSize) in;
layout(binding = kBindOutput) writeonly buffer Specks {
    Speck specks[];
};

// Of the square of its height, and of the ambient light: both typical of a figure.
const float kCoveredShare = 0.45;
const float kMeanOcclusion = 0.85;

// More than is true from far above, where streams of the crowd should still read against the ground.
const float kLeastCoverage = 0.15;

void main() {
    uint first = listStart(kListSpecks);
    uint listed = gl_GlobalInvocationID.x;
    if (listed >= listCounts[kListSpecks]) {
        return;
    }
    Agent agent = fetchAgent(listMembers[first + listed]);
    vec3 centre = boundingSphere(agent).xyz;
    float range = distance(frame.eye, centre);
    vec3 toEye = (frame.eye - centre) / range;

    // The mean over the side of a ball that faces the eye.
    LocalLight light = localLight(centre);
    float phase = 0.5 + 0.5 * dot(toEye, kSunDirection);
    vec3 lit = dominantLight(light, kSunDirection) * (2.0 / 3.0 * phase * sqrt(phase)) +
               residualLight(light, toEye) * kMeanOcclusion;
    vec3 albedo = crowd.skins[skinOf(agent)].mean.rgb;
    vec3 color = kPaint == kPaintShaded ? albedo * lit + haze(light) : diagnosticColor(kTierSpeck, toEye);

    float pixels = crowd.height * crowd.pixelsPerMetre / range;
    specks[listed] = Speck(centre, packUnorm4x8(vec4(sqrt(max(color, 0.0) / kSpeckRange),
                                                     max(kCoveredShare * pixels * pixels, kLeastCoverage))));
}
