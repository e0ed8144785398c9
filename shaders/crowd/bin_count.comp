#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Counting sort, first pass: each walker takes a ticket from its bin's counter.
#include "shaders/crowd/bins.glsl"

layout(local_size_x = 128) in;

void main() {
    uint walker = gl_GlobalInvocationID.x;
    if (walker < crowd.agentCount) {
        uint ticket = imageAtomicAdd(binCounts, listTexel(binOf(unpackBody(unsortedBodyBits(walker)))), 1u);
        imageStore(indices, listTexel(walker, kTicketLayer), uvec4(ticket));
    }
}
