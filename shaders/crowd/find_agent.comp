#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Copies out the agent with a given id, wherever the sort has put it.
#include "shaders/crowd/body.glsl"

layout(local_size_x = 128) in;

layout(binding = 0) readonly buffer Agents {
    Agent agents[];
};
layout(binding = 1) writeonly buffer Found {
    Agent found;
};
layout(push_constant) uniform Wanted {
    uint id;
};

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i < crowd.agentCount && imageLoad(walkers, listTexel(i, kLooksLayers + crowd.front)).x == id) {
        found = agents[i];
    }
}
