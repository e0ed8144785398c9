#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation: turns the lengths of the patch lists into indirect draws.

#include "shaders/render/characters/lists.glsl"
#include "shaders/render/characters/patches.h"

layout(local_size_x = 1) in;
layout(binding = kBindPatchWork) writeonly buffer PatchWorkBlock {
    PatchWork work;
};

void main() {
    work.flatDraw = Draw(3u * listCounts[0], 1u, 0u, 0u);
    uint clusters = (listCounts[1] + kClusterPatches - 1u) / kClusterPatches;
    for (uint draw = 0u; draw < kClusterDraws; ++draw) {
        uint first = clusters * draw / kClusterDraws;
        work.clusterDraws[draw] = Draw(3u * kClusterPatches, clusters * (draw + 1u) / kClusterDraws - first, 0u, first);
    }
    work.clusterItemCount = listCounts[1];
    uint firstIndex = 0u;
    for (uint list = 1u; list < kPatchListCount; ++list) {
        uint indexCount = 3u * patternTriangles(list);
        work.patternDraws[list] = IndexedDraw(indexCount, listCounts[list], firstIndex, 0u, listStart(list));
        firstIndex += indexCount;
    }
}
