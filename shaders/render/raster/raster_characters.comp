#version 460
#extension GL_GOOGLE_include_directive : require
// Skins characters' meshes for the compute rasteriser. An invocation walks one triangle strip of one cluster, so that
// it skins little more than one vertex for each triangle, and needs neither shared memory nor a buffer of skinned
// vertices.
//
// A CPU takes triangles of many sizes here, and half of them face away, so rasterising them at once would leave most of
// a subgroup idle. They go into bins for raster_bins.comp, unless they cover one pixel or their bin is full. A GPU
// takes only tiny ones, and has no bins.
//
// Reads:  a list of clusters or of shadow casters, their instances and bone palettes, and the mesh's strips.
// Writes: the bins; and the visibility buffer, or a shadow map's depths.

#define LISTS_BINDING 7
#define PALETTES_BINDING 8
#include "shaders/gpu/lists.glsl"
#include "shaders/render/animation/skinning.glsl"
#include "shaders/render/raster/character_triangles.glsl"
#include "shaders/render/visibility/visibility.h"

layout(push_constant) uniform Push {
    ListRange listed;
    StripLayout strips;
};
layout(binding = 1) writeonly buffer Bins {
    BinnedTriangle binnedTriangles[];
};
layout(binding = 2) buffer CountBlock {
    TriangleBinCounts bins;
};

StripStep loadStep(uint index) {
    ivec2 at = tableTexel(2u * index);
    uvec4 first = imageLoad(stripSteps, at);
    uvec4 second = imageLoad(stripSteps, at + ivec2(1, 0));
    return StripStep(uintBitsToFloat(first.xyz), first.w, second.xy, second.z, second.w);
}

// By about how many turns of the rasteriser's loop it takes: under 6, 15 or 36, or more.
uint binOf(PixelBounds bounds) {
    int turns = (abs(bounds.area) >> (2 * kSubpixelBits + 1)) +
                (kSamples == 1u ? bounds.last.y / 2 : bounds.last.y + bounds.last.x);
    return uint(turns >= 6) + uint(turns >= 15) + uint(turns >= 36);
}

void drawTriangle(ScreenVertex a, ScreenVertex b, ScreenVertex c, uint id, bool isDrawn) {
    BinnedTriangle binned = BinnedTriangle(a.at, uvec2(packOffset(b.at - a.at), packOffset(c.at - a.at)),
                                           vec3(a.depth, b.depth, c.depth), id);
    PixelBounds bounds = boundsOf(view, a.at, b.at, c.at);
    isDrawn = isDrawn && !bounds.isEmpty;
    uint bin = binOf(bounds);
    uint place = kTrianglesPerBin;
    if (kRunsOnCpu && isDrawn && bounds.last != ivec2(0)) {
        place = atomicAdd(bins.counts[4u * bin].x, 1u);
    }
    if (place < kTrianglesPerBin) {
        binnedTriangles[bin * kTrianglesPerBin + place] = binned;
    }
    rasterizeBinned(binned, isDrawn && place >= kTrianglesPerBin);
}

// One of three, by a number from 0 to 2.
ScreenVertex pick(uint which, ScreenVertex a, ScreenVertex b, ScreenVertex c) {
    return ScreenVertex(which == 0u   ? a.at
                        : which == 1u ? b.at
                                      : c.at,
                        which == 0u   ? a.depth
                        : which == 1u ? b.depth
                                      : c.depth,
                        vec4(0.0));
}

void main() {
    loadUniforms();
    uint place = interleavedInvocation() / strips.stripsPerCluster;
    uint strip = interleavedInvocation() - place * strips.stripsPerCluster;
    // A shadow takes all of each caster's clusters, and its instances lie in the order of their lists.
    uint count = lengthOf(listed) * (kTarget == kTargetShadow ? kClusterCount : 1u);
    uint firstCaster = listStarts.of[listed.first] - listStarts.of[kListMeshCasters];
    uint item = kTarget == kTargetShadow ? kClusterCount * firstCaster + min(place, count - 1u)
                                         : itemOf(listed, min(place, count - 1u));
    MeshInstance instance = loadMeshInstance(instanceTexels, item / kClusterCount);
    uint index = strips.firstStep + (item % kClusterCount * strips.stripsPerCluster + strip) * strips.stepsPerStrip;

    ScreenVertex a = ScreenVertex(ivec2(0), 0.0, vec4(0.0));
    ScreenVertex b = a;
    ScreenVertex c = a;
    bool isListed = place < count;
    uint flags;
    do {
        StripStep next = loadStep(index++);
        flags = next.triangleAndFlags;
        if ((flags & kStepDropsFirst) != 0u) {
            a = c;
        } else {
            b = c;
        }
        precise vec3 position = next.position;
        if (kHasMorphs) {
            position += sumMorphs(next.morphs, instance.paletteRow).position;
        }
        vec3 posed = transformBy(blendBones(next.bones, next.weights, instance.paletteRow), position, 1.0);
        c = project(view, toWorld(instance, posed), vec4(0.0));
        uint corner = flags >> kStepCornerShift;
        drawTriangle(pick(corner, c, b, a), pick(corner, a, c, b), pick(corner, b, a, c),
                     triangleId(firstInstance + item / kClusterCount, flags & 0xFFFFu, triangleBits),
                     isListed && (flags & kStepDraws) != 0u);
    } while (isListed && (flags & kStepIsLast) == 0u);
}
