#version 460
#extension GL_GOOGLE_include_directive : require
// Shares out the pools among all kinds of character, so that no buffer can overflow and one budget holds for them all.
// A character takes the share of a pool that it would in a crowd of its own kind. A workgroup scans one pool's
// histograms, and finds how many whole buckets fit, from the nearest.
//
// Reads:  each kind's histograms, and its sizes of the pools.
// Writes: a PoolCutoff for each kind and pool.

#include "shaders/render/frame/constant_ids.h"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = 128) in;
layout(constant_id = kIdKindCount) const uint kKindCount = 1u;
layout(binding = 0) readonly buffer Policies {
    LodPolicy policies[];
};
layout(binding = 1) readonly buffer Histograms {
    uint histograms[];
};
layout(binding = 2) writeonly buffer Cutoffs {
    KindCutoffs cutoffs[];
};

#include "shaders/gpu/workgroup_scan.glsl"

const uint kRunLength = kHistogramBuckets / gl_WorkGroupSize.x;

// Allows for rounding, and is less than one character's share of the largest buffer.
const float kFull = 1.0 + 2e-6;

shared uint firstOverfull;
shared uint granted[kMaxKinds];
shared uint demand;

uint firstBucket() {
    return gl_LocalInvocationIndex * kRunLength;
}

uint countOf(uint kind, uint inRun) {
    return histograms[(kind * kPoolCount + gl_WorkGroupID.x) * kHistogramBuckets + firstBucket() + inRun];
}

// A kind that has no room at all takes none from the others.
uint sizeFor(uint kind) {
    return policies[kind].poolSizes[gl_WorkGroupID.x].x;
}

void findCutoff() {
    float filled[kRunLength];
    for (uint i = 0u; i < kRunLength; ++i) {
        filled[i] = 0.0;
    }
    for (uint kind = 0u; kind < kKindCount; ++kind) {
        uint counts[kRunLength];
        uint inRun = 0u;
        for (uint i = 0u; i < kRunLength; ++i) {
            counts[i] = countOf(kind, i);
            inRun += counts[i];
        }
        uint total = workgroupExclusiveScan(inRun);
        barrier();
        uint size = sizeFor(kind);
        for (uint i = 0u; i < kRunLength; ++i) {
            total += counts[i];
            filled[i] += size > 0u ? float(total) / float(size) : 0.0;
        }
        atomicAdd(demand, inRun);
    }
    for (uint i = 0u; i < kRunLength; ++i) {
        if (filled[i] > kFull) {
            atomicMin(firstOverfull, firstBucket() + i);
        }
    }
}

void main() {
    uint lane = gl_LocalInvocationIndex;
    if (lane < kMaxKinds) {
        granted[lane] = 0u;
    }
    if (lane == 0u) {
        firstOverfull = kHistogramBuckets;
        demand = 0u;
    }
    barrier();
    findCutoff();
    barrier();

    uint cutoff = firstOverfull;
    for (uint kind = 0u; kind < kKindCount; ++kind) {
        uint count = 0u;
        for (uint i = 0u; i < kRunLength; ++i) {
            count += firstBucket() + i < cutoff ? countOf(kind, i) : 0u;
        }
        atomicAdd(granted[kind], sizeFor(kind) > 0u ? count : 0u);
    }
    barrier();

    if (lane < kKindCount) {
        uvec2 beforeAndAll = uvec2(0u);
        for (uint kind = 0u; kind < kKindCount; ++kind) {
            beforeAndAll += granted[kind] * uvec2(kind < lane, 1u);
        }
        cutoffs[lane].pools[gl_WorkGroupID.x] =
            PoolCutoff(sizeFor(lane) > 0u ? cutoff : 0u, beforeAndAll.x, beforeAndAll.y, demand);
    }
}
