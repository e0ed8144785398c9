#version 460
#extension GL_GOOGLE_include_directive : require
// Shades the characters in the visibility buffer, once for each fragment. An invocation skins the three corners of its
// fragment's triangle again, interpolates them, and calls the function that the graphics pipeline does. A tessellated
// patch is shaded as its triangle of the cage, since displacement changes nothing but the position.
//
// Reads:  the queue of characters' fragments, their instances and bone palettes, the model, and the shadow maps.
// Writes: the fragments' colours, into the visibility buffer.

#define PALETTES_BINDING 4
#include "shaders/render/animation/skinning.glsl"
#include "shaders/render/meshes/character_shading.glsl"
#include "shaders/render/raster/fragment.glsl"

layout(binding = 5) uniform usamplerBuffer instanceTexels;

// Relief turns part of a patch toward the eye, even where its triangle is seen edge on.
const float kLeastPatchCosine = 0.35;
const float kLeastMeshCosine = 1e-3;

void main() {
    Fragment fragment = loadFragment(kQueueCharacters);
    uint kind = surfaceKind(fragment.surface);
    bool isPatch = kind != kSurfaceMesh;
    uint id = surfaceId(fragment.surface, isPatch ? 2u * patchCoordinateBits : kMeshTriangleBits);
    uint owner = uint((float(id) + 0.5) / float(idsPerCharacter));
    uint triangle = isPatch ? id - owner * idsPerCharacter : surfaceLowBits(fragment.surface, kMeshTriangleBits);
    MeshInstance instance = loadMeshInstance(instanceTexels, isPatch ? owner : id);

    uvec4 corners = imageLoad(triangles, tableTexel(triangle));
    BindPoseVertex first = loadBindPoseVertex(corners.x);
    CageVertex a = toWorld(instance, skin(first, instance.paletteRow));
    CageVertex b = toWorld(instance, skin(loadBindPoseVertex(corners.y), instance.paletteRow));
    CageVertex c = toWorld(instance, skin(loadBindPoseVertex(corners.z), instance.paletteRow));
    TrianglePlane plane = planeOf(a.position, b.position, c.position);
    vec3 at = barycentrics(isPatch ? fragment.onPatch : coordinatesOn(plane, fragment));

    vec2 uv = mat3x2(a.uv, b.uv, c.uv) * at;
    mat2 uvGradients = mat2(b.uv - a.uv, c.uv - a.uv) *
                       coordinateGradients(plane, fragment, plane.normal, isPatch ? kLeastPatchCosine : kLeastMeshCosine);
    Material material = unpackMaterial(packMaterial(first, instance.appearance));
    float colorLevel = mipLevel(uvGradients, textureSize(colorMaps, 0).xy);
    float detailLevel = mipLevel(uvGradients, textureSize(detailMaps, 0).xy);

    CharacterPoint point;
    point.toEye = -fragment.metresDeep * fragment.ray;
    point.normal = mat3(a.normal, b.normal, c.normal) * at;
    point.tangent = mat3x4(a.tangent, b.tangent, c.tangent) * at;
    point.shadowAt = shadowCoordinatesOf(frame.eye - point.toEye, point.normal, instance.appearance);
    point.isFront = !kIsDoubleSided || (isPatch ? kind == kSurfacePatch : dot(plane.normal, fragment.ray) < 0.0);
    point.colorTexel = textureLod(colorMaps, vec3(uv, material.colorLayer), colorLevel);
    point.detailTexel = textureLod(detailMaps, vec3(uv, material.detailLayer), detailLevel);
    LocalLight light = unpackLight(instance.light[0], instance.light[1]);
    storeFragment(kQueueCharacters, fragment, shadeCharacter(point, material, light, isPatch ? kLodNear : corners.w));
}
