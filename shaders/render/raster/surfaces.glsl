// How each kind of surface is named in the visibility buffer.
#ifndef FROBLINS_SURFACES_GLSL
#define FROBLINS_SURFACES_GLSL

#include "shaders/render/frame/frame.glsl"
#include "shaders/render/frame/visibility_buffer.glsl"
#include "shaders/render/models/character.glsl"
#include "shaders/render/models/prop.h"
#include "shaders/render/visibility/pool_cutoffs.glsl"

layout(constant_id = kIdHasSideBit) const bool kHasSideBit = false; // some kind of character is double-sided
layout(constant_id = kIdIsMixed) const bool kIsMixed = false;       // there are several kinds

uvec2 propSurface(uint placedProp, uint triangle) {
    return packSurface(kSurfaceProp, placedProp, triangle, kPropTriangleBits);
}

// A character's sample holds its instance, its triangle, the side if any kind is double-sided, and then its second and
// third barycentric coordinates. With those, shading need not skin three vertices for every pixel; and a tessellated
// triangle, which is gone by then, is named as a point on its patch.
const uint kSideBits = kHasSideBit ? 1u : 0u;

// Of each coordinate: what the rest leaves over. A Froblin's meshes get at least 7, and its patches 10.
uint coordinateBitsOf(uint kind) {
    return frame.coordinateBits >> (kind == kSurfacePatch ? 8u : 0u) & 15u;
}

// In a sample, instances are numbered through all kinds of character. This is where the present kind's start.
uint firstInstanceOf(uint kind) {
    if (!kIsMixed) {
        return 0u;
    }
    uvec2 firsts = uvec2(cutoffs[kPoolPalette].firstPlace, cutoffs[kPoolNear].firstPlace);
    return kind == kSurfacePatch ? firsts.y : firsts.x;
}

uint triangleId(uint instance, uint triangle, uint triangleBits) {
    return (instance << triangleBits | triangle) << kSideBits;
}

uint instanceOfId(uint id, uint triangleBits) {
    return id >> (triangleBits + kSideBits);
}

uint triangleOfId(uint id, uint triangleBits) {
    return id >> kSideBits & ((1u << triangleBits) - 1u);
}

uvec2 characterSurface(uint kind, uint id, vec2 at, bool isFront, uint bits) {
    precise vec2 scaled = clamp(at, 0.0, 1.0) * float((1 << bits) - 1) + 0.5;
    uvec2 steps = uvec2(ivec2(scaled));
    return packSurface(kind, id | (kHasSideBit && !isFront ? 1u : 0u), steps.x << bits | steps.y, 2u * bits);
}

vec2 coordinatesOf(uvec2 surface, uint bits) {
    uint steps = surfaceLowBits(surface, 2u * bits);
    return vec2(ivec2(steps >> bits, surfaceLowBits(surface, bits))) / float((1 << bits) - 1);
}

// The bits below the id of any sample. `coordinateBits` are those of meshes, and of patches.
uint lowBitsOf(uvec2 surface, uvec2 coordinateBits) {
    uint kind = surfaceKind(surface);
    return kind == kSurfaceProp ? kPropTriangleBits : 2u * (kind == kSurfaceMesh ? coordinateBits.x : coordinateBits.y);
}

#endif
