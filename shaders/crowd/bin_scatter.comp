#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Counting sort, second pass: each walker enters its bin at the place of its ticket, and clears the bin's counter for
// the next step.
#include "shaders/crowd/bins.glsl"

layout(local_size_x = 128) in;

void main() {
    uint walker = gl_GlobalInvocationID.x;
    if (walker < crowd.agentCount) {
        uint bin = binOf(unpackBody(unsortedBodyBits(walker)));
        uint ticket = indexAt(walker, kTicketLayer);
        imageStore(indices, listTexel(binStart(bin) + ticket, kArrivalLayer), uvec4(walker));
        if (ticket == 0u) {
            imageStore(binCounts, listTexel(bin), uvec4(0u));
        }
    }
}
