#version 460
#extension GL_GOOGLE_include_directive : require
// One workgroup a quota: finds how many ranks, nearest first, fit into it whole.

#include "shaders/render/characters/claims.glsl"
#include "shaders/render/characters/group_scan.glsl"

layout(local_size_x = kGroupSize) in;

const uint kShare = kRankCount / kGroupSize;

void main() {
    uint quota = gl_WorkGroupID.x;
    uint first = quota * kRankCount + gl_LocalInvocationIndex * kShare;
    uint own = 0u;
    for (uint i = 0u; i < kShare; ++i) {
        own += demand[first + i];
    }
    uint total = sumOfEarlier(own);
    uint fitting = 0u;
    for (uint i = 0u; i < kShare; ++i) {
        total += demand[first + i];
        fitting += total <= crowd.quotas[quota].x ? 1u : 0u;
    }
    atomicAdd(cutOffs[quota], fitting);
}
