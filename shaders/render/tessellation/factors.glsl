// Tessellation factors: how finely an edge is cut. Whatever decides it belongs to the edge or the corner alone, never
// to a patch, so that neighbours agree.
#ifndef FROBLINS_FACTORS_GLSL
#define FROBLINS_FACTORS_GLSL

#include "shaders/render/frame/frame.glsl"
#include "shaders/render/tessellation/patches.h"

layout(push_constant) uniform Push {
    PatchParameters parameters;
};

// Relief shows most on the outline. Facing the eye, the normal map draws it nearly as well; facing away, little shows.
// The bands are the sines of the angles over which the outline's density gives way. All are fitted, for the fewest
// triangles at a given PSNR against `fixed`.
const float kFacingDensity = 0.565;
const float kOutlineDensity = 1.265;
const float kAvertedDensity = 0.1;
const float kFacingBand = 0.95;
const float kAvertedBand = 0.5;

// A patch's three factors take ten bits each. One more is set, so that 0 can stand for a patch that is culled,
// and the last says which budget it counts against.
const uint kPatchKept = 1u << 30u;
const uint kBudgetShift = 31u;

uint packFactors(uvec3 factors) {
    return (factors.x - 1u) | (factors.y - 1u) << 10u | (factors.z - 1u) << 20u | kPatchKept;
}

uvec3 unpackFactors(uint bits) {
    return (uvec3(bits, bits >> 10u, bits >> 20u) & 1023u) + 1u;
}

// Fractional spacing makes all the triangles of the next odd number as soon as a factor passes one, and most are then
// slivers. So a factor rests at the nearest odd number, and moves on to the next within a short ramp.
uvec3 settled(uvec3 factors) {
    const uint kSteepness = 4u;
    const uint kRampStart = kFactorOne - kFactorOne / kSteepness;
    uvec3 beyond = (factors - kFactorOne) % (2u * kFactorOne);
    return factors - beyond + min((max(beyond, kRampStart) - kRampStart) * kSteepness, 2u * kFactorOne);
}

// The tessellator's rings hold half as many triangles again as an even grid of the same level, and the displacement's
// mip level follows the edges. So three quarters of their mean still samples an adaptive patch's relief.
uint innerFactor(uvec3 factors, bool isAdaptive) {
    uint sum = factors.x + factors.y + factors.z;
    return isAdaptive ? settled(uvec3(max(sum / 4u, kFactorOne))).x : (sum + 2u) / 3u;
}

// The power of two, as an exponent, that an instanced pattern takes for a factor: the nearest within the ceiling.
uvec3 patternExponents(uvec3 factors) {
    uvec3 nearest = uvec3(findMSB(2u * factors * factors)) / 2u - 5u;
    return min(nearest, uvec3(findMSB(uint(parameters.maxLevel))));
}

// The adaptive factor for a stretch of surface `metres` long, before it is scaled to the budget.
float wantedFactor(vec3 position, vec3 normal, float metres) {
    precise vec3 toEye = frame.eye - position;
    precise float range = max(sqrt(toEye.x * toEye.x + toEye.y * toEye.y + toEye.z * toEye.z), frame.nearDistance);
    precise float facing = (normal.x * toEye.x + normal.y * toEye.y + normal.z * toEye.z) / range;
    precise float offOutline = min(abs(facing) / (facing > 0.0 ? kFacingBand : kAvertedBand), 1.0);
    precise float elsewhere = facing > 0.0 ? kFacingDensity : kAvertedDensity;
    precise float density = kOutlineDensity + (elsewhere - kOutlineDensity) * (offOutline * offOutline);
    precise float pixelsPerMetre = frame.pixelsPerMetre / range;
    precise float grown = clamp((pixelsPerMetre - parameters.fadeStart) * parameters.fadeRate, 0.0, 1.0);
    precise float factor = metres * pixelsPerMetre * density * grown / parameters.edgePixels;
    return min(factor, parameters.maxLevel);
}

#endif
