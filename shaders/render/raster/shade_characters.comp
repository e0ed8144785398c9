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
    return vec3(ivec3(bits << 22u, bits << 12u, bits << 2u) >> 22) * (1.0 / 511.0);
}

// The first three, as fractions.
vec3 bytesOf(uint bits) {
    return vec3(ivec3(bits, bits >> 8u, bits >> 16u) & 255) * (1.0 / 255.0);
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
    MeshInstance instance = loadMeshInstance(instanceTexels, instanceOfId(id, model.triangleBits));
    ShadingTriangle triangle = loadShadingTriangle(triangleOfId(id, model.triangleBits));
    ShadingCorner a = triangle.corners[0];
    ShadingCorner b = triangle.corners[1];
    ShadingCorner c = triangle.corners[2];

    vec3 at = barycentrics(coordinatesOf(fragment.surface, coordinateBitsOf(kind)));
    vec2 uv = mat3x2(uvOf(a), uvOf(b), uvOf(c)) * at;
    vec3 normal = mat3(unpackDirection(a.normal), unpackDirection(b.normal), unpackDirection(c.normal)) * at;
    vec3 tangent = mat3(unpackDirection(a.tangent), unpackDirection(b.tangent), unpackDirection(c.tangent)) * at;
    vec3 weights = mat3(bytesOf(a.weights), bytesOf(b.weights), bytesOf(c.weights)) * at;
    uint bones = triangle.bonesAndDensity;
    mat3x4 bone = weights.x * loadBone(bones, instance.paletteRow) +
                  weights.y * loadBone(bones >> 8u, instance.paletteRow) +
                  weights.z * loadBone(bones >> 16u, instance.paletteRow);
    // The axes keep the lengths that interpolation gave them, whatever the bones' scale.
    vec3 turned = vec4(normal, 0.0) * bone;
    float perScale = sqrt(dot(normal, normal) / max(dot(turned, turned), 1e-30));

    CharacterPoint point;
    point.toEye = -fragment.metresDeep * fragment.ray;
    point.normal = rotateY(instance.facing, perScale * turned);
    point.tangent =
        vec4(rotateY(instance.facing, perScale * (vec4(tangent, 0.0) * bone)), int(a.tangent) < 0 ? -1.0 : 1.0);
    point.shadowAt = shadowCoordinatesOf(frame.eye - point.toEye, point.normal, instance.appearance);
    point.isFront = (id & kSideBits) == 0u;

    Material material = unpackMaterial(uvec4(triangle.materialColor, triangle.materialBits, instance.appearance));
    float logDensity = float(int(bones >> 24u) - 128) / 8.0;
    float logFootprint = logDensity + log2(footprintOf(fragment, point.normal, perScale / instance.scale));
    point.colorTexel =
        textureLod(colorMaps, vec3(uv, material.colorLayer), levelOf(logFootprint, textureSize(colorMaps, 0)));
    point.detailTexel =
        textureLod(detailMaps, vec3(uv, material.detailLayer), levelOf(logFootprint, textureSize(detailMaps, 0)));
    LocalLight light = unpackLight(instance.light[0], instance.light[1]);
    uint lod = (instance.appearance & kAppearsNear) != 0u ? kLodNear : a.weights >> 24u;
    storeFragment(kQueueCharacters, fragment, shadeCharacter(point, material, light, lod));
}
