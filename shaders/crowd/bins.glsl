// Neighbour queries on the sorted agents: a crowd::BinnedAgents, at the three bindings from kBinsBinding on. Bins are
// numbered row by row, and those after the last hold the absent agents. A slot is a position in sorted order.
#ifndef FROBLINS_BINS_GLSL
#define FROBLINS_BINS_GLSL

#include "shaders/crowd/body.glsl"
#include "shaders/crowd/crowd.h"
#include "shaders/gpu/table.h"

layout(binding = kBinsBinding, r32ui) uniform readonly uimage2D binStarts;
layout(binding = kBinsBinding + 1, rgba32ui) uniform uimage2DArray bodies;
layout(binding = kBinsBinding + 2, r32ui) uniform uimage2DArray binIndices;

// Vulkan lets two shaders round this division differently, so only bin_count.comp decides which bin an agent is in.
// A query uses it on the corners of a box that reaches at least a radius past the agent. Rounding can then cost it only
// a neighbour within a few ulps of the box's edge, where a contact has no depth, and never the agent's own bin.
ivec2 binAt(vec2 position) {
    return clamp(ivec2(position / crowd.binSize), ivec2(0), crowd.bins - 1);
}

uint binNumber(ivec2 bin) {
    return uint(bin.y * crowd.bins.x + bin.x);
}

// The first slot of a bin, which is also the end of the bin before.
uint binStart(uint bin) {
    return imageLoad(binStarts, tableTexel(bin)).x;
}

// The first slot and the end of a run of bins in one row. The cap only matters in a pile, and bounds every loop.
const uint kMostSlots = 512u;
uvec2 slotsOfRow(int row, int firstColumn, int lastColumn) {
    uint first = binStart(binNumber(ivec2(firstColumn, row)));
    return uvec2(first, min(binStart(binNumber(ivec2(lastColumn + 1, row))), first + kMostSlots));
}

Body sortedBody(uint slot) {
    return unpackBody(imageLoad(bodies, ivec3(tableTexel(slot), crowd.sortedBodies)));
}

// The other copy of the bodies, by agent: what a step writes, and the sort reads.
uvec4 loadPackedBody(uint agent) {
    return imageLoad(bodies, ivec3(tableTexel(agent), 1 - crowd.sortedBodies));
}

void storePackedBody(uint agent, uvec4 bits) {
    imageStore(bodies, ivec3(tableTexel(agent), 1 - crowd.sortedBodies), bits);
}

// The index in the agents' state table of the agent that was sorted into `slot`.
uint agentInSlot(uint slot) {
    return slot + crowd.isFreshlySorted * (imageLoad(binIndices, ivec3(tableTexel(slot), kOrderLayer)).x - slot);
}

#endif
