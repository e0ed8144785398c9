#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
// Counts the agents in each state. An invocation tallies a run of them in packed bytes, to spare most of the atomics.
//
// Reads:  the agents' render state.
// Writes: adds to a Census.

const int kAgentStatesBinding = 1;

#include "shaders/crowd/agent_table.glsl"

layout(local_size_x = 32) in;

layout(binding = 2) buffer Counts {
    uint counts[kStateCount + 2u]; // a Census
};
layout(push_constant) uniform Run {
    uint runLength; // below 256
};

void main() {
    uvec4 tallies = uvec4(0u);
    uint end = min((gl_GlobalInvocationID.x + 1u) * runLength, crowd.agentCount);
    for (uint i = gl_GlobalInvocationID.x * runLength; i < end; ++i) {
        uint status = loadRenderState(i, crowd.front).status;
        uint state = status >> kStateShift & 15u;
        uint counter = (status & kAgentGoneBit) != 0u && state != kStateWaiting ? kStateCount : state;
        tallies += uvec4(equal(uvec4(counter / 4u), uvec4(0u, 1u, 2u, 3u))) << counter % 4u * 8u;
        tallies.w += (status & kCarryingBit) != 0u ? 1u << (kStateCount + 1u) % 4u * 8u : 0u;
    }
    [[unroll]] for (uint i = 0u; i < kStateCount + 2u; ++i) {
        uint count = tallies[i / 4u] >> i % 4u * 8u & 0xFFu;
        if (count > 0u) {
            atomicAdd(counts[i], count);
        }
    }
}
