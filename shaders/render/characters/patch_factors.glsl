// How finely an edge is cut. Whatever decides it belongs to the edge or the corner alone, never to a patch, so that
// neighbours agree.
#ifndef FROBLINS_PATCH_FACTORS_GLSL
#define FROBLINS_PATCH_FACTORS_GLSL

#include "shaders/render/characters/instance.glsl"
#include "shaders/render/characters/patches.h"
#include "shaders/render/characters/skinning.glsl"

layout(push_constant) uniform Push {
    PatchParameters parameters;
};
layout(binding = kBindCorners, rgba32ui) readonly uniform uimage2D corners;
layout(binding = kBindInstances) uniform usamplerBuffer instanceTexels;

// Relief shows most on the outline. Facing the eye, the normal map draws it nearly as well; facing away, little shows.
const float kFacingDensity = 0.6;
const float kOutlineDensity = 1.4;
const float kAvertedDensity = 0.1;
const float kOutlineBand = 0.75; // the sine of its half-width

// An item's three factors take ten bits each; one more is clear if it is culled.
const uint kItemKept = 1u << 30u;

uint packFactors(uvec3 factors) {
    return (factors.x - 1u) | (factors.y - 1u) << 10u | (factors.z - 1u) << 20u | kItemKept;
}

uvec3 unpackFactors(uint bits) {
    return (uvec3(bits, bits >> 10u, bits >> 20u) & 1023u) + 1u;
}

uint innerFactor(uvec3 factors) {
    return (factors.x + factors.y + factors.z + 2u) / 3u;
}

// The power of two, as an exponent, that an instanced pattern takes for a factor: the nearest within the ceiling.
uvec3 patternExponents(uvec3 factors) {
    uvec3 nearest = uvec3(findMSB(2u * factors * factors)) / 2u - 5u;
    return min(nearest, uvec3(findMSB(uint(parameters.maxLevel))));
}

// For a stretch of surface `metres` long, before the budget has its say.
float wantedFactor(vec3 position, vec3 normal, float metres) {
    precise vec3 toEye = frame.eye - position;
    precise float range = max(sqrt(toEye.x * toEye.x + toEye.y * toEye.y + toEye.z * toEye.z), crowd.nearDistance);
    precise float facing = (normal.x * toEye.x + normal.y * toEye.y + normal.z * toEye.z) / range;
    precise float offOutline = min(abs(facing) / kOutlineBand, 1.0);
    precise float elsewhere = facing > 0.0 ? kFacingDensity : kAvertedDensity;
    precise float density = kOutlineDensity + (elsewhere - kOutlineDensity) * (offOutline * offOutline);
    precise float pixelsPerMetre = crowd.pixelsPerMetre / range;
    precise float grown = clamp((pixelsPerMetre - parameters.fadeStart) * parameters.fadeRate, 0.0, 1.0);
    precise float factor = metres * pixelsPerMetre * density * grown / parameters.edgePixels;
    return min(factor, parameters.maxLevel);
}

PatchCorner fetchPatchCorner(uint patchIndex, uint corner) {
    ivec2 at = tableTexel(4u * (3u * patchIndex + corner));
    uvec4 a = imageLoad(corners, at);
    vec4 b = uintBitsToFloat(imageLoad(corners, at + ivec2(1, 0)));
    vec4 c = uintBitsToFloat(imageLoad(corners, at + ivec2(2, 0)));
    uvec4 d = imageLoad(corners, at + ivec2(3, 0));
    return PatchCorner(a.x, uintBitsToFloat(a.y), a.z, uintBitsToFloat(a.w), b.xy, b.z, b.w, c.xy, c.zw, d.xy, d.z,
                       uintBitsToFloat(d.w));
}

uint ownVertex(PatchCorner corner) {
    return corner.vertices & 0xFFFFu;
}

uint owningVertex(PatchCorner corner) {
    return corner.vertices >> 16u;
}

MeshInstance fetchInstance(uint index) {
    int at = 4 * int(index);
    return toMeshInstance(texelFetch(instanceTexels, at), texelFetch(instanceTexels, at + 1),
                          texelFetch(instanceTexels, at + 2), texelFetch(instanceTexels, at + 3));
}

// Items count in whole workgroups for each character.
uint itemsPerCharacter() {
    return groupsFor(crowd.patchCount) * kGroupSize;
}

#endif
