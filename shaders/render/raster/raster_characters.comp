#version 460
#extension GL_GOOGLE_include_directive : require
// Rasterises characters' meshes in compute. An invocation walks one triangle strip of one cluster, so that it skins
// little more than one vertex for each triangle, and needs neither shared memory nor a buffer of skinned vertices.
//
// Reads:  a list of clusters or of shadow casters, their instances and bone palettes, and the mesh's strips.
// Writes: the visibility buffer, or a shadow map's depths.

#define LISTS_BINDING 0
#define PALETTES_BINDING 1
#define RASTER_BINDING 3
#include "shaders/gpu/interleaving.glsl"
#include "shaders/gpu/lists.glsl"
#include "shaders/render/animation/skinning.glsl"
#include "shaders/render/raster/surfaces.glsl"
#include "shaders/render/raster/triangle.glsl"
#include "shaders/render/visibility/visibility.h"
// It builds on the rasteriser.
#include "shaders/render/raster/cutouts.glsl"

layout(push_constant) uniform Push {
    ListRange listed;
    StripLayout strips;
};
layout(binding = 2) uniform usamplerBuffer instanceTexels;

uint coordinateBits;

// `triangle` is its id, material bits and appearance, and the cut-out's level. `own` is UV and coordinates.
bool surfaceAt(uvec4 triangle, vec4 own, bool isFront, out uvec2 surface) {
    surface = characterSurface(kSurfaceMesh, triangle.x, own.zw, isFront, coordinateBits);
    return !isCutAway(triangle.y, triangle.z, own.xy, uintBitsToFloat(triangle.w));
}

// The second and third barycentric coordinates of a triangle's corner, which is counted round it from 0 up to 4.
vec2 cornerCoordinates(uint corner) {
    return vec2(corner == 1u || corner == 4u, corner == 2u);
}

StripStep loadStep(uint index) {
    ivec2 at = tableTexel(2u * index);
    uvec4 first = imageLoad(stripSteps, at);
    uvec4 second = imageLoad(stripSteps, at + ivec2(1, 0));
    return StripStep(uintBitsToFloat(first.xyz), first.w, second.xy, second.z, second.w);
}

void main() {
    RasterView view = rasterView;
    coordinateBits = coordinateBitsOf(kSurfaceMesh);
    uint triangleBits = model.triangleBits;
    uint place = interleavedInvocation() / strips.stripsPerCluster;
    uint strip = interleavedInvocation() - place * strips.stripsPerCluster;
    // A shadow takes all of each caster's clusters, and its instances lie in the order of their lists.
    uint count = lengthOf(listed) * (kTarget == kTargetShadow ? kClusterCount : 1u);
    uint item = kTarget == kTargetShadow
                    ? min(place, count - 1u) + kClusterCount * (listStarts.of[listed.first] - listStarts.of[kListMeshCasters])
                    : itemOf(listed, min(place, count - 1u));
    MeshInstance instance = loadMeshInstance(instanceTexels, item / kClusterCount);
    uint index = strips.firstStep + (item % kClusterCount * strips.stripsPerCluster + strip) * strips.stepsPerStrip;

    ScreenVertex a = ScreenVertex(ivec2(0), 0.0, vec4(0.0));
    ScreenVertex b = a;
    ScreenVertex c = a;
    bool isListed = place < count;
    bool goesOn;
    do {
        StripStep next = loadStep(index++);
        if ((next.triangleAndFlags & kStepDropsFirst) != 0u) {
            a = c;
        } else {
            b = c;
        }
        vec3 posed = transformBy(blendBones(next.bones, next.weights, instance.paletteRow), next.position, 1.0);
        BindPoseVertex whole = loadBindPoseVertex(kCutsOut ? next.vertex : 0u);
        uint corner = next.triangleAndFlags >> kStepCornerShift;
        a.own.zw = cornerCoordinates(corner + 1u);
        b.own.zw = cornerCoordinates(corner + 2u);
        c = project(view, toWorld(instance, posed), vec4(whole.uv, cornerCoordinates(corner)));

        uvec4 triangle = uvec4(triangleId(item / kClusterCount, next.triangleAndFlags & 0xFFFFu, triangleBits), whole.materialBits,
                               instance.appearance, floatBitsToUint(cutoutLevel(a, b, c)));
        rasterize(view, a, b, c, triangle, isListed && (next.triangleAndFlags & kStepDraws) != 0u);
        goesOn = isListed && (next.triangleAndFlags & kStepIsLast) == 0u;
    } while (goesOn);
}
