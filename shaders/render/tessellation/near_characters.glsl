// The near characters and their patches: bindings 0 to 3 of every shader that includes this.
#ifndef FROBLINS_NEAR_CHARACTERS_GLSL
#define FROBLINS_NEAR_CHARACTERS_GLSL

#define PALETTES_BINDING 0
#define SKINNED_CAGES_BINDING 1
#include "shaders/render/animation/skinned_cages.glsl"
#include "shaders/render/models/character_instance.glsl"
#include "shaders/render/tessellation/patches.h"

layout(binding = 2) uniform usamplerBuffer instanceTexels;
layout(binding = 3, rgba32ui) readonly uniform uimage2D corners; // a table

PatchCorner loadPatchCorner(uint patchIndex, uint corner) {
    ivec2 at = tableTexel(4u * (3u * patchIndex + corner));
    uvec4 a = imageLoad(corners, at);
    vec4 b = uintBitsToFloat(imageLoad(corners, at + ivec2(1, 0)));
    vec4 c = uintBitsToFloat(imageLoad(corners, at + ivec2(2, 0)));
    uvec4 d = imageLoad(corners, at + ivec2(3, 0));
    return PatchCorner(a.x, uintBitsToFloat(a.y), a.z, uintBitsToFloat(a.w), b.xy, b.z, b.w, c, d.xy, d.z,
                       uintBitsToFloat(d.w));
}

uint ownVertex(PatchCorner corner) {
    return corner.vertices & 0xFFFFu;
}

uint owningVertex(PatchCorner corner) {
    return corner.vertices >> 16u;
}

MeshInstance loadInstance(uint index) {
    return loadMeshInstance(instanceTexels, index);
}

#endif
