#version 460
#extension GL_GOOGLE_include_directive : require
// Finds how far along a strip of ground the first agent is who will stay in it. An invocation tests one agent.
//
// Reads:  the agents.
// Writes: the least distance, which must start as that of the strip's far end. Positive floats sort as their bits do.

#include "shaders/common/agent.h"

layout(local_size_x = 128) in;
layout(push_constant) uniform Push {
    vec2 start;
    vec2 forward;
    float halfWidth;
    float stripLength;
    float foresight; // seconds
    uint agentCount;
};
layout(binding = 0) readonly buffer Agents {
    Agent agents[];
};
layout(binding = 1) buffer Result {
    uint nearest;
};

// Along the strip, and across it.
vec2 inStrip(vec2 ground) {
    return (ground - start) * mat2(forward, vec2(-forward.y, forward.x));
}

void main() {
    Agent agent = agents[min(gl_GlobalInvocationID.x, agentCount - 1u)];
    vec2 now = inStrip(agent.position);
    vec2 soon = inStrip(agent.position + foresight * agent.velocity);
    vec2 farther = max(abs(now), abs(soon));
    bool staysInStrip = min(now.x, soon.x) > 0.0 && all(lessThan(farther, vec2(stripLength, halfWidth)));
    if (staysInStrip && !agentIsGone(agent)) {
        atomicMin(nearest, floatBitsToUint(farther.x));
    }
}
