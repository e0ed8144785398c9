// Linear blend skinning from a character's bone palette. Define PALETTES_BINDING first.
// Positions and normals are `precise`: copies of a vertex must agree to the bit in every shader, or seams crack.
#ifndef FROBLINS_SKINNING_GLSL
#define FROBLINS_SKINNING_GLSL

#include "shaders/render/animation/morphs.glsl"
#include "shaders/render/animation/normals.glsl"

layout(binding = PALETTES_BINDING, rgba32f) readonly uniform image2D palettes;

mat3x4 loadBone(uint bone, uint paletteRow) {
    ivec2 at = ivec2(3u * (bone & 255u), paletteRow);
    return mat3x4(imageLoad(palettes, at), imageLoad(palettes, at + ivec2(1, 0)),
                  imageLoad(palettes, at + ivec2(2, 0)));
}

vec4 loadMorphWeights(uint texel, uint paletteRow) {
    return imageLoad(palettes, ivec2(3u * model.boneCount + texel, paletteRow));
}

// `index` is the vertex's own.
BindPoseVertex morphed(BindPoseVertex vertex, uint index, uint paletteRow) {
    if (kHasMorphs) {
        MorphSum sum = sumMorphs(morphsOfVertex(index), paletteRow);
        precise vec3 position = vertex.position + sum.position;
        precise vec3 normal = vertex.normal + sum.normal;
        vertex.position = position;
        vertex.normal = normal;
    }
    return vertex;
}

BindPoseVertex loadMorphedVertex(uint index, uint paletteRow) {
    return morphed(loadBindPoseVertex(index), index, paletteRow);
}

mat3x4 blendBones(uint bones, uvec2 packedWeights, uint paletteRow) {
    vec2 strong = unpackUnorm2x16(packedWeights.x);
    vec2 weak = unpackUnorm2x16(packedWeights.y);
    precise mat3x4 blended = strong.x * loadBone(bones, paletteRow) + strong.y * loadBone(bones >> 8u, paletteRow);
    blended += weak.x * loadBone(bones >> 16u, paletteRow) + weak.y * loadBone(bones >> 24u, paletteRow);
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

vec3 skinNormal(mat3x4 bone, vec3 normal) {
    return safeNormalize(kVariesBuild ? stretchedNormal(bone[0].xyz, bone[1].xyz, bone[2].xyz, normal)
                                      : transformBy(bone, normal, 0.0));
}

CageVertex skinBy(mat3x4 bone, CageVertex vertex) {
    return CageVertex(transformBy(bone, vertex.position, 1.0), skinNormal(bone, vertex.normal),
                      vec4(safeNormalize(transformBy(bone, vertex.tangent.xyz, 0.0)), vertex.tangent.w), vertex.uv);
}

CageVertex skin(BindPoseVertex vertex, uint paletteRow) {
    return skinBy(blendBones(vertex.bones, vertex.weights, paletteRow), unpackVertex(vertex));
}

#endif
