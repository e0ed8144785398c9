#version 460
#extension GL_GOOGLE_include_directive : require
// The counting sort's last pass. The scatter's order within a bin depends on the order in which atomics ran, so each
// agent counts those of its bin with a lower index. That makes the sort stable, and the simulation reproducible.
//
// Reads:  the agents' bodies and bins, the bins' starts, and the scattered agents.
// Writes: for each slot, the agent's index and a copy of its body.

#include "shaders/crowd/bin_sort.glsl"

// Ranking takes quadratic time. No crowd that fits its world puts this many in a bin.
const uint kLargestRankedBin = 16384u;

void main() {
    uint scatteredSlot = gl_GlobalInvocationID.x;
    if (scatteredSlot >= crowd.agentCount) {
        return;
    }
    uint agent = loadScatteredAgent(scatteredSlot);
    uint bin = loadBin(agent);
    uint start = binStart(bin);
    uint end = binStart(bin + 1u);

    uint slot = start;
    if (end - start > kLargestRankedBin) {
        slot = scatteredSlot;
        end = start;
    }
    for (uint i = start; i < end; ++i) {
        slot += uint(loadScatteredAgent(i) < agent);
    }
    storeSortedAgent(slot, agent, loadPackedBody(agent));
}
