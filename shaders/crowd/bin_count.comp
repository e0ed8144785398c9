#version 460
#extension GL_GOOGLE_include_directive : require
// The first pass of a counting sort of the agents into bins: each agent finds its bin and adds itself to that
// bin's count. An exclusive scan turns the counts into the bins' starts, and bin_scatter.comp and bin_order.comp
// finish. It stands in for the binning by depth peeling of Oat and Tatarchuk (2008), and has no limit on the agents in
// a bin.
//
// Reads:  the agents' bodies.
// Writes: each bin's count, and each agent's bin and offset in it. The later passes load the bin and never recompute
//         it: if one rounded differently, two agents would share a slot.

#include "shaders/crowd/bin_sort.glsl"

void main() {
    uint agent = gl_GlobalInvocationID.x;
    if (agent < crowd.agentCount) {
        Body body = unpackBody(loadPackedBody(agent));
        uint bin = body.isAbsent ? uint(crowd.bins.x * crowd.bins.y) + agent / kAbsentAgentsPerBin
                                 : binNumber(binAt(body.position));
        storeBin(agent, bin);
        storeOffset(agent, imageAtomicAdd(binCounts, tableTexel(bin), 1u));
    }
}
