#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Counting sort, last pass. Tickets depend on the order in which atomics ran, so each walker ranks itself in its bin
// by the slot that it had before. That makes the sort stable, and with it the whole simulation reproducible.
#include "shaders/crowd/bins.glsl"

layout(local_size_x = 128) in;

// Ranking takes quadratic time. Only the bin of those who have left grows this large, and nothing reads its order.
const uint kLargestRankedBin = 16384u;

void main() {
    uint walker = gl_GlobalInvocationID.x;
    if (walker >= crowd.agentCount) {
        return;
    }
    uvec4 body = unsortedBodyBits(walker);
    uint bin = binOf(unpackBody(body));
    uint start = binStart(bin);
    uint end = binStart(bin + 1u);

    uint slot = start;
    if (bin == binCount() || end - start > kLargestRankedBin) {
        slot += indexAt(walker, kTicketLayer);
        end = start;
    }
    for (uint i = start; i < end; ++i) {
        slot += uint(indexAt(i, kArrivalLayer) < walker);
    }
    imageStore(indices, listTexel(slot, kOrderLayer), uvec4(walker));
    imageStore(walkers, listTexel(slot, kSortedBodyLayer), body);
}
