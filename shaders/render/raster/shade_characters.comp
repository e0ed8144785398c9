#version 460
#extension GL_GOOGLE_include_directive : require
// Shades the characters in the visibility buffer, once for each fragment. An invocation interpolates its triangle in
// the bind pose, turns the normal and tangent by the bones there, and calls the function that the graphics pipeline
// does. A tessellated patch is shaded as its triangle of the cage, since displacement changes only the position.
//
// Reads:  the queue of characters' fragments, their instances and bone palettes, the model, and the shadow maps.
// Writes: the fragments' colours, into the visibility buffer.

#define PALETTES_BINDING 4
#include "shaders/render/animation/skinning.glsl"
#include "shaders/render/meshes/character_shading.glsl"
#include "shaders/render/raster/fragment.glsl"

layout(binding = 5) uniform usamplerBuffer instanceTexels;

// A pixel's footprint on a slanted surface counts as stretched by at most the inverse of this.
const float kLeastCosine = 0.2;

// The graphics pipeline goes by the longer of a footprint's two sides, which is on average this share of its length.
const float kFootprintShare = 0.85;

vec3 unpackDirection(uint bits) {
    return vec3(ivec3(bits << 22u, bits << 12u, bits << 2u) >> 22) / 511.0;
}

// In metres of the bind pose. `perScale` is those to a metre of the world.
float footprintOf(Fragment fragment, vec3 normal, float perScale) {
    float cosine = abs(dot(normal, fragment.ray)) * inversesqrt(max(dot(normal, normal), 1e-30));
    return kFootprintShare * perScale * fragment.metresDeep / (frame.pixelsPerMetre * max(cosine, kLeastCosine));
}

float levelOf(float logFootprint, ivec3 mapSize) {
    return logFootprint + 0.5 * float(findMSB(mapSize.x) + findMSB(mapSize.y));
}

void main() {
    Fragment fragment = loadFragment(kQueueCharacters);
    uint kind = surfaceKind(fragment.surface);
    uint id = surfaceId(fragment.surface, 2u * coordinateBitsOf(kind));
    MeshInstance instance = loadMeshInstance(instanceTexels, id >> (model.triangleBits + kSideBits));
    ivec2 texel = tableTexel(4u * (id >> kSideBits & ((1u << model.triangleBits) - 1u)));
    uvec4 a = imageLoad(shadingTriangles, texel);
    uvec4 b = imageLoad(shadingTriangles, texel + ivec2(1, 0));
    uvec4 c = imageLoad(shadingTriangles, texel + ivec2(2, 0));
    uvec4 whole = imageLoad(shadingTriangles, texel + ivec2(3, 0));

    vec3 at = barycentrics(coordinatesOf(fragment.surface, coordinateBitsOf(kind)));
    vec2 uv = model.uvMin + model.uvSize * (mat3x2(unpackUnorm2x16(a.x), unpackUnorm2x16(b.x), unpackUnorm2x16(c.x)) * at);
    vec3 normal = mat3(unpackDirection(a.y), unpackDirection(b.y), unpackDirection(c.y)) * at;
    vec3 tangent = mat3(unpackDirection(a.z), unpackDirection(b.z), unpackDirection(c.z)) * at;
    vec3 weights = mat3(unpackUnorm4x8(a.w).xyz, unpackUnorm4x8(b.w).xyz, unpackUnorm4x8(c.w).xyz) * at;
    mat3x4 bone = weights.x * loadBone(whole.x, instance.paletteRow) + weights.y * loadBone(whole.x >> 8u, instance.paletteRow) +
                  weights.z * loadBone(whole.x >> 16u, instance.paletteRow);
    // The axes keep the lengths that interpolation gave them, whatever the bones' scale.
    vec3 turned = vec4(normal, 0.0) * bone;
    float perScale = sqrt(dot(normal, normal) / max(dot(turned, turned), 1e-30));

    CharacterPoint point;
    point.toEye = -fragment.metresDeep * fragment.ray;
    point.normal = rotateY(instance.facing, perScale * turned);
    point.tangent = vec4(rotateY(instance.facing, perScale * (vec4(tangent, 0.0) * bone)), int(a.z) < 0 ? -1.0 : 1.0);
    point.shadowAt = shadowCoordinatesOf(frame.eye - point.toEye, point.normal, instance.appearance);
    point.isFront = (id & kSideBits) == 0u;

    Material material = unpackMaterial(uvec4(whole.zw, whole.y, instance.appearance));
    float logDensity = float(int(whole.x >> 24u) - 128) / 8.0;
    float logFootprint = logDensity + log2(footprintOf(fragment, point.normal, perScale / instance.scale));
    point.colorTexel = textureLod(colorMaps, vec3(uv, material.colorLayer), levelOf(logFootprint, textureSize(colorMaps, 0)));
    point.detailTexel = textureLod(detailMaps, vec3(uv, material.detailLayer), levelOf(logFootprint, textureSize(detailMaps, 0)));
    LocalLight light = unpackLight(instance.light[0], instance.light[1]);
    storeFragment(kQueueCharacters, fragment, shadeCharacter(point, material, light, kind == kSurfacePatch ? kLodNear : a.w >> 24u));
}
