#version 460
#extension GL_GOOGLE_include_directive : require
// The counting sort's scatter: each agent writes its index at its bin's start plus its offset.
//
// Reads:  each agent's bin and offset, and the bins' starts.
// Writes: the agents of each bin in no set order, and zero to the counts, for the next step.

#include "shaders/crowd/bin_sort.glsl"

void main() {
    uint agent = gl_GlobalInvocationID.x;
    if (agent < crowd.agentCount) {
        uint bin = loadBin(agent);
        uint offset = loadOffset(agent);
        storeScatteredAgent(binStart(bin) + offset, agent);
        if (offset == 0u) {
            imageStore(binCounts, tableTexel(bin), uvec4(0u));
        }
    }
}
