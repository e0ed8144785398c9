#version 460
#extension GL_GOOGLE_include_directive : require
// Builds the indirect draws of the listed patches. Invocation i writes the ith draw of each kind.
//
// Reads:  the patch lists.
// Writes: the draws of undivided patches, of clusters for the tessellator, and of instanced patterns; and the
//         dispatches of the patterns that are rasterised in compute.

#define LISTS_BINDING 0
#include "shaders/gpu/lists.glsl"
#include "shaders/render/tessellation/patches.h"

layout(local_size_x = kClusterDraws) in;
layout(push_constant) uniform Push {
    uint listCount;
};
layout(binding = 1) writeonly buffer DrawBlock {
    PatchDraws draws;
};

uint lengthOf(uint pattern, bool isForCompute) {
    uint list = patchList(pattern, isForCompute);
    return list < listCount ? lengthOf(ListRange(list, list + 1u)) : 0u;
}

void main() {
    uint i = gl_LocalInvocationIndex;
    if (i == 0u) {
        draws.undivided = Draw(3u * lengthOf(kUndivided, false), 1u, 0u, 0u);
    }

    uint clusters = (lengthOf(kDivided, false) + kClusterPatches - 1u) / kClusterPatches;
    uint first = clusters * i / kClusterDraws;
    draws.clusters[i] = Draw(3u * kClusterPatches, clusters * (i + 1u) / kClusterDraws - first, 0u, first);

    if (i < kPatternCount) {
        draws.patterns[i] = IndexedDraw(3u * patternTriangles(i), lengthOf(i, false), 3u * trianglesBeforePattern(i),
                                        0u, listStarts.of[patchList(i, false)]);
        uvec3 groups = interleavedGroups(lengthOf(i, true) * invocationsPerPattern(i));
        for (uint axis = 0u; axis < 3u; ++axis) {
            draws.computePatterns[3u * i + axis] = groups[axis];
        }
    }
}
