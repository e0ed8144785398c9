#version 460
#extension GL_GOOGLE_include_directive : require
// The last pass of an exclusive scan: each block scans its own values, starting from the sum of the blocks before it.
//
// Reads:  a table of values, and the scanned sums of its blocks.
// Writes: a table with the sum of all the values before each.

#include "shaders/gpu/scan.glsl"

layout(binding = 1, r32ui) readonly uniform uimage2D blockOffsets;
layout(binding = 2, r32ui) writeonly uniform uimage2D offsets;

void main() {
    if (isPastTheEnd()) {
        return;
    }
    uint offset = level.hasBlockOffsets != 0u ? imageLoad(blockOffsets, tableTexel(blockIndex())).x : 0u;
    if (kCooperative) {
        offset += workgroupExclusiveScan(sumOfRun());
    }
    ivec2 first = tableTexel(firstOfRun());
    for (uint i = 0u; i < kRunLength; ++i) {
        imageStore(offsets, first + ivec2(i, 0), uvec4(offset));
        offset += valueAt(first + ivec2(i, 0));
    }
}
