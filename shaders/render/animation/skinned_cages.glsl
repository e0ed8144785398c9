// Reads a near character's skinned cage by the path that the `skinning` setting names. This is where the 128-bit
// vertex is read. Define PALETTES_BINDING and SKINNED_CAGES_BINDING first.
#ifndef FROBLINS_SKINNED_CAGES_GLSL
#define FROBLINS_SKINNED_CAGES_GLSL

#include "shaders/render/animation/cage_layout.glsl"
#include "shaders/render/animation/skinning.glsl"

layout(binding = SKINNED_CAGES_BINDING, rgba32ui) readonly uniform uimage2D skinnedCages;

// In character space.
CageVertex loadSkinnedVertex(uint vertex, uint paletteRow) {
    if (kSkinning == kSkinningSinglePass) {
        return skin(loadMorphedVertex(vertex, paletteRow), paletteRow);
    }
    uvec4 first = imageLoad(skinnedCages, cageTexel(vertex, paletteRow, 0u));
    if (kSkinning == kSkinningCompressed) {
        return decompressVertex(first, compressionRange());
    }
    vec4 position = uintBitsToFloat(first);
    vec4 normal = uintBitsToFloat(imageLoad(skinnedCages, cageTexel(vertex, paletteRow, 1u)));
    vec4 tangent = uintBitsToFloat(imageLoad(skinnedCages, cageTexel(vertex, paletteRow, 2u)));
    return CageVertex(position.xyz, normal.xyz, tangent, vec2(position.w, normal.w));
}

#endif
