#version 460
#extension GL_GOOGLE_include_directive : require
// Shares out the pools, so that no buffer can overflow. A workgroup scans one pool's histogram, and finds how many
// whole buckets fit into the pool, from the nearest.
//
// Reads:  the histograms, and the pools' sizes.
// Writes: a PoolCutoff for each pool.

#include "shaders/render/visibility/visibility.h"

layout(local_size_x = 128) in;
layout(binding = 0) uniform PolicyBlock {
    LodPolicy policy;
};
layout(binding = 1) readonly buffer Histograms {
    uint histograms[kPoolCount * kHistogramBuckets];
};
layout(binding = 2) writeonly buffer Cutoffs {
    PoolCutoff cutoffs[kPoolCount];
};

#include "shaders/gpu/workgroup_scan.glsl"

const uint kRunLength = kHistogramBuckets / gl_WorkGroupSize.x;

void main() {
    uint pool = gl_WorkGroupID.x;
    uint size = policy.poolSizes[pool].x;
    uint firstBucket = gl_LocalInvocationIndex * kRunLength;
    uint counts[kRunLength];
    uint inRun = 0u;
    for (uint i = 0u; i < kRunLength; ++i) {
        counts[i] = histograms[pool * kHistogramBuckets + firstBucket + i];
        inRun += counts[i];
    }
    uint before = workgroupExclusiveScan(inRun);

    uint total = before;
    uint cutoff = firstBucket;
    for (uint i = 0u; i < kRunLength; ++i) {
        total += counts[i];
        cutoff += total <= size ? 1u : 0u;
    }
    // The pool fills within exactly one run, or else the last run speaks for it.
    bool isLast = gl_LocalInvocationIndex == gl_WorkGroupSize.x - 1u;
    if (before <= size && (total > size || isLast)) {
        cutoffs[pool].bucket = cutoff;
    }
    if (isLast) {
        cutoffs[pool].demand = total;
    }
}
