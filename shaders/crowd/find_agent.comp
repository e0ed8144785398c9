#version 460
#extension GL_GOOGLE_include_directive : require
// Copies out the agent with a given id, wherever the sort has put it.
//
// Reads:  the agents' render state, and the Agent buffer.
// Writes: one Agent.

const int kAgentStatesBinding = 1;

#include "shaders/crowd/agent_table.glsl"

layout(local_size_x = 128) in;

layout(binding = 2) readonly buffer Agents {
    Agent agents[];
};
layout(binding = 3) writeonly buffer Found {
    Agent found;
};
layout(push_constant) uniform Wanted {
    uint id;
};

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i < crowd.agentCount && loadRenderState(i, crowd.front).id == id) {
        found = agents[i];
    }
}
