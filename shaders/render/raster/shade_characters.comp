#version 460
#extension GL_GOOGLE_include_directive : require
// Shades the characters in the visibility buffer, once for each fragment. An invocation interpolates its triangle in
// the bind pose, turns the normal and tangent by the bones there, and calls the function that the graphics pipeline
// does. A tessellated patch is shaded as its triangle of the cage, since displacement changes only the position.
//
// Reads:  the queue of characters' fragments, their instances and bone rotations, the model, and the shadow maps.
// Writes: the fragments' colours, into the visibility buffer.

#include "shaders/render/animation/bone_rotations.glsl"
#include "shaders/render/animation/morphs.glsl"
#include "shaders/render/animation/normals.glsl"
#include "shaders/render/meshes/character_shading.glsl"
#include "shaders/render/raster/fragment.glsl"

layout(binding = 4, rgba32ui) readonly uniform uimage2D boneRotations;
layout(binding = 5) uniform usamplerBuffer instanceTexels;

// The first three, from 0 to 255.
vec3 bytesOf(uint bits) {
    return vec3(ivec3(bits, bits >> 8u, bits >> 16u) & 255);
}

BoneRotation loadRotation(uint bone, uint paletteRow) {
    return unpackRotation(imageLoad(boneRotations, ivec2(bone & 255u, paletteRow)));
}

vec4 loadMorphWeights(uint texel, uint paletteRow) {
    return uintBitsToFloat(imageLoad(boneRotations, ivec2(model.boneCount + texel, paletteRow)));
}

// What the morph targets add to each corner's normal.
mat3 morphNormals(uint triangle, uint paletteRow) {
    uvec3 ranges = morphsOfTriangle(triangle);
    return mat3(sumMorphs(ranges.x, paletteRow).normal, sumMorphs(ranges.y, paletteRow).normal,
                sumMorphs(ranges.z, paletteRow).normal);
}

// `weights` add up to 1.
BoneRotation blendRotations(uint bones, vec3 weights, uint paletteRow) {
    BoneRotation a = loadRotation(bones, paletteRow);
    BoneRotation b = loadRotation(bones >> 8u, paletteRow);
    BoneRotation c = loadRotation(bones >> 16u, paletteRow);
    return BoneRotation(weights.x * a.rows + weights.y * b.rows + weights.z * c.rows,
                        dot(weights, vec3(a.scale, b.scale, c.scale)));
}

void main() {
    Fragment fragment = loadFragment();
    uint kind = surfaceKind(fragment.surface);
    uint id = surfaceId(fragment.surface, 2u * coordinateBitsOf(kind));
    uint firstInstance = firstInstanceOf(kind);
    MeshInstance instance =
        loadMeshInstance(instanceTexels, max(instanceOfId(id, frame.triangleBits), firstInstance) - firstInstance);
    ShadingTriangle triangle = loadShadingTriangle(triangleOfId(id, frame.triangleBits));
    ShadingCorner a = triangle.corners[0];
    ShadingCorner b = triangle.corners[1];
    ShadingCorner c = triangle.corners[2];

    vec3 at = barycentrics(coordinatesOf(fragment.surface, coordinateBitsOf(kind)));
    vec2 uv = mat3x2(uvOf(a), uvOf(b), uvOf(c)) * at;
    vec3 atInUnits = kDirectionUnit * at;
    vec3 normal = mat3(unpackDirection(a.normal), unpackDirection(b.normal), unpackDirection(c.normal)) * atInUnits;
    vec3 tangent = mat3(unpackDirection(a.tangent), unpackDirection(b.tangent), unpackDirection(c.tangent)) * atInUnits;
    if (kHasMorphs) {
        normal += morphNormals(triangleOfId(id, frame.triangleBits), instance.paletteRow) * at;
    }
    vec3 weights = mat3(bytesOf(a.weights), bytesOf(b.weights), bytesOf(c.weights)) * (at / 255.0);
    uint bones = triangle.bonesAndDensity;
    BoneRotation bone = blendRotations(bones, weights, instance.paletteRow);
    // The axes keep the lengths that interpolation gave them.
    vec3 turned = normal * bone.rows;
    float perLength = sqrt(dot(normal, normal) / max(dot(turned, turned), 1.0));

    CharacterPoint point;
    point.toEye = -fragment.metresDeep * fragment.ray;
    point.normal = perLength * turned;
    if (kVariesBuild) {
        mat3 rows = kDirectionUnit * bone.rows;
        vec3 stretched = stretchedNormal(rows[0], rows[1], rows[2], normal);
        point.normal = stretched * sqrt(dot(normal, normal) / max(dot(stretched, stretched), 1e-12));
    }
    point.tangent = vec4(perLength * (tangent * bone.rows), int(a.tangent) < 0 ? -1.0 : 1.0);
    point.shadowAt = shadowCoordinatesOf(frame.eye - point.toEye, point.normal, instance.appearance);
    point.isFront = (id & kSideBits) == 0u;

    Material material = unpackMaterial(uvec4(triangle.materialColor, triangle.materialBits, instance.appearance));
    float logDensity = float(int(bones >> 24u) - 128) / 8.0;
    float logFootprint = logDensity + logFootprintOf(fragment, point.normal, bone.scale);
    float colorLevel = levelOf(logFootprint, textureSize(colorMaps, 0));
    point.colorTexel = textureLod(colorMaps, vec3(uv, material.colorLayer), colorLevel);
    point.emissionTexel = kHasEmission ? textureLod(colorMaps, vec3(uv, material.emission.w), colorLevel) : vec4(0.0);
    point.detailTexel =
        textureLod(detailMaps, vec3(uv, material.detailLayer), levelOf(logFootprint, textureSize(detailMaps, 0)));
    LocalLight light = unpackLight(instance.light[0], instance.light[1]);
    uint lod = (instance.appearance & kAppearsNear) != 0u ? kLodNear : a.weights >> 24u;
    storeFragment(fragment, shadeCharacter(point, material, light, lod));
}
