// Putting a character in its place, and the packed forms in which its light and material reach a fragment shader.
#ifndef FROBLINS_CHARACTER_INSTANCE_GLSL
#define FROBLINS_CHARACTER_INSTANCE_GLSL

#include "shaders/render/frame/snapping.glsl"
#include "shaders/render/lighting/lighting.glsl"
#include "shaders/render/models/character.glsl"

MeshInstance toMeshInstance(uvec4 a, uvec4 b, uvec4 c, uvec4 d) {
    return MeshInstance(uintBitsToFloat(a.xyz), uintBitsToFloat(a.w), uintBitsToFloat(b.xy), b.z, b.w, uvec4[](c, d));
}

MeshInstance loadMeshInstance(usamplerBuffer texels, uint index) {
    int at = 4 * int(index);
    return toMeshInstance(texelFetch(texels, at), texelFetch(texels, at + 1), texelFetch(texels, at + 2),
                          texelFetch(texels, at + 3));
}

// `facing` is the sine and cosine of the angle.
vec3 rotateY(vec2 facing, vec3 v) {
    precise vec3 result = vec3(facing.y * v.x + facing.x * v.z, v.y, facing.y * v.z - facing.x * v.x);
    return result;
}

vec3 toWorld(MeshInstance instance, vec3 point) {
    precise vec3 position = instance.position + instance.scale * rotateY(instance.facing, point);
    return position;
}

CageVertex toWorld(MeshInstance instance, CageVertex vertex) {
    vec3 position = toWorld(instance, vertex.position);
    return CageVertex(position, rotateY(instance.facing, vertex.normal),
                      vec4(rotateY(instance.facing, vertex.tangent.xyz), vertex.tangent.w), vertex.uv);
}

const float kNeutralTint = 128.0 / 255.0;
const uint kSkinShift = 24u;
const uint kAppearsNear = 1u << 29u;
const uint kShadowLayerShift = 30u;

// As MeshInstance holds it.
uint packAppearance(vec3 tint, uint skin, uint shadowLayer) {
    return packUnorm4x8(vec4(kNeutralTint * tint, 0.0)) | skin << kSkinShift | shadowLayer << kShadowLayerShift;
}

uint skinOfAppearance(uint appearance) {
    return (appearance >> kSkinShift) % kMaxSkins;
}

vec4 shadowCoordinatesOf(vec3 position, vec3 normal, uint appearance) {
    return shadowCoordinates(position, normal, appearance >> kShadowLayerShift);
}

struct Material {
    vec3 color;
    float roughness;
    float metallic;
    float colorLayer;
    float detailLayer;
    bool cutout;
    vec4 emission; // as in CharacterUniforms
};

// A vertex's material, as one individual wears it.
uvec4 packMaterial(BindPoseVertex vertex, uint appearance) {
    return uvec4(vertex.materialColor, vertex.materialBits, appearance);
}

Material unpackMaterial(uvec4 bits) {
    vec4 color = kShowsVerdicts ? vec4(1.0) : unpackHalves(bits.xy);
    uint skin = (bits.z & kMaterialHasSkins) != 0u ? skinOfAppearance(bits.w) : 0u;
    return Material(color.rgb * unpackUnorm4x8(bits.w).rgb / kNeutralTint, color.a, unpackUnorm4x8(bits.z).z,
                    float((bits.z & 255u) + skin), float((bits.z >> 8u) & 255u), (bits.z & kMaterialCutout) != 0u,
                    kHasEmission ? model.emissions[bits.z >> kMaterialIndexShift] : vec4(0.0));
}

#endif
