#version 460
#extension GL_GOOGLE_include_directive : require
// Copies one kind's agents out of a mixed crowd, so that every later pass sees a crowd of that kind alone. They keep
// their order, in which neighbours lie together, and take their ranks within the kind for ids.
//
// Reads:  the agents, who plays whom, and the kind's list.
// Writes: the kind's agents.

#define LISTS_BINDING 3
#include "shaders/gpu/lists.glsl"
#include "shaders/render/visibility/cast.glsl"

layout(push_constant) uniform Push {
    ListRange listed;
};
layout(binding = 4) writeonly buffer Gathered {
    Agent gathered[];
};

void main() {
    uint place = min(gl_GlobalInvocationID.x, lengthOf(listed) - 1u);
    Agent agent = loadAgent(itemOf(listed, place));
    agent.id = castOf(agent) >> kKindBits;
    if (place == gl_GlobalInvocationID.x) {
        gathered[place] = agent;
    }
}
