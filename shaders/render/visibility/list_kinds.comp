#version 460
#extension GL_GOOGLE_include_directive : require
// Lists each agent of a mixed crowd under its kind of character.
//
// Reads:  the agents, and who plays whom.
// Writes: the flags of a list for each kind.

#define LIST_FLAGS_BINDING 3
#include "shaders/gpu/list_flags.glsl"
#include "shaders/render/visibility/cast.glsl"

layout(push_constant) uniform Push {
    uint agentCount;
};

void main() {
    uint count = agentCount;
    uint kind = castOf(loadAgent(min(gl_GlobalInvocationID.x, count - 1u))) % (1u << kKindBits);
    if (gl_GlobalInvocationID.x < count) {
        addToList(kind, gl_GlobalInvocationID.x, count);
    }
}
