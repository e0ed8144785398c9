// Skinning from a character's palette, and the three ways to come by a near character's skinned cage.
// Positions and normals are `precise`: copies of a vertex must agree to the bit in every shader, or seams crack.
#ifndef FROBLINS_SKINNING_GLSL
#define FROBLINS_SKINNING_GLSL

#include "shaders/render/characters/uniforms.glsl"
#include "shaders/render/characters/vertex_packing.glsl"

layout(binding = kBindVertices, rgba32ui) readonly uniform uimage2D bindVertices;
layout(binding = kBindPalettes, rgba32f) readonly uniform image2D palettes;
layout(binding = kBindSkinned, rgba32ui) readonly uniform uimage2D skinnedVertices;

PackedVertex toPackedVertex(uvec4 a, uvec4 b, uvec4 c, uvec4 d) {
    return PackedVertex(uintBitsToFloat(a.xyz), a.w, uintBitsToFloat(b.xyz), b.w, uintBitsToFloat(c.xy), c.zw, d.xy,
                        d.zw);
}

PackedVertex fetchBindVertex(uint vertex) {
    ivec2 at = tableTexel(4u * vertex);
    return toPackedVertex(imageLoad(bindVertices, at), imageLoad(bindVertices, at + ivec2(1, 0)),
                          imageLoad(bindVertices, at + ivec2(2, 0)), imageLoad(bindVertices, at + ivec2(3, 0)));
}

CageVertex bindPose(PackedVertex vertex) {
    return CageVertex(vertex.position, vertex.normal,
                      vec4(unpackSnorm2x16(vertex.tangent.x), unpackSnorm2x16(vertex.tangent.y)), vertex.uv);
}

mat3x4 fetchBone(uint bone, uint slot) {
    ivec2 at = ivec2(3u * (bone & 255u), slot);
    return mat3x4(imageLoad(palettes, at), imageLoad(palettes, at + ivec2(1, 0)),
                  imageLoad(palettes, at + ivec2(2, 0)));
}

// With `allFour` false, the two strongest bones stand for them all.
mat3x4 blendBones(uint bones, uvec2 packedWeights, uint slot, bool allFour) {
    vec2 strong = unpackUnorm2x16(packedWeights.x);
    vec2 weak = unpackUnorm2x16(packedWeights.y);
    if (!allFour) {
        strong /= strong.x + strong.y;
    }
    precise mat3x4 blended = strong.x * fetchBone(bones, slot) + strong.y * fetchBone(bones >> 8u, slot);
    if (allFour) {
        blended += weak.x * fetchBone(bones >> 16u, slot) + weak.y * fetchBone(bones >> 24u, slot);
    }
    return blended;
}

// A bone may shrink a part to nothing, so the length may be zero.
vec3 safeNormalize(vec3 v) {
    precise vec3 unit = v * inversesqrt(max(v.x * v.x + v.y * v.y + v.z * v.z, 1e-30));
    return unit;
}

vec3 transformBy(mat3x4 bone, vec3 v, float w) {
    mat4x3 columns = transpose(bone);
    precise vec3 result = columns[0] * v.x + columns[1] * v.y + columns[2] * v.z + columns[3] * w;
    return result;
}

CageVertex skinBy(mat3x4 bone, CageVertex vertex) {
    return CageVertex(transformBy(bone, vertex.position, 1.0), safeNormalize(transformBy(bone, vertex.normal, 0.0)),
                      vec4(safeNormalize(transformBy(bone, vertex.tangent.xyz, 0.0)), vertex.tangent.w), vertex.uv);
}

CageVertex skin(PackedVertex vertex, uint slot, bool allFour) {
    return skinBy(blendBones(vertex.bones, vertex.weights, slot, allFour), bindPose(vertex));
}

PackingRange packingRange() {
    return PackingRange(crowd.boxMin, crowd.boxSize, crowd.uvMin, crowd.uvSize);
}

// Where the pre-pass keeps a vertex: one texel compressed, or three at full precision.
ivec2 skinnedTexel(uint vertex, uint slot, uint part) {
    uint index = slot * crowd.vertexCount + vertex;
    return tableTexel(kSkinning == kSkinningCompressed ? index : 3u * index + part);
}

// A vertex of a near character, in character space.
CageVertex skinnedVertex(uint vertex, uint slot) {
    if (kSkinning == kSkinningSinglePass) {
        return skin(fetchBindVertex(vertex), slot, true);
    }
    uvec4 first = imageLoad(skinnedVertices, skinnedTexel(vertex, slot, 0u));
    if (kSkinning == kSkinningCompressed) {
        return decompressVertex(first, packingRange());
    }
    vec4 position = uintBitsToFloat(first);
    vec4 normal = uintBitsToFloat(imageLoad(skinnedVertices, skinnedTexel(vertex, slot, 1u)));
    vec4 tangent = uintBitsToFloat(imageLoad(skinnedVertices, skinnedTexel(vertex, slot, 2u)));
    return CageVertex(position.xyz, normal.xyz, tangent, vec2(position.w, normal.w));
}

#endif
