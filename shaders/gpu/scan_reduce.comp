#version 460
#extension GL_GOOGLE_include_directive : require
// The first pass of an exclusive scan by reduce-then-scan: adds up each block of values. The blocks' sums are then
// scanned in the same way, and scan_downsweep.comp finishes.
//
// Reads:  a table of values.
// Writes: a table with the sum of each block.

#include "shaders/gpu/scan.glsl"

layout(binding = 1, r32ui) writeonly uniform uimage2D blockSums;

void main() {
    if (isPastTheEnd()) {
        return;
    }
    uint sum = sumOfRun();
    if (kCooperative) {
        sum += workgroupExclusiveScan(sum);
    }
    if (!kCooperative || gl_LocalInvocationIndex == kScanGroupSize - 1u) {
        imageStore(blockSums, tableTexel(blockIndex()), uvec4(sum));
    }
}
