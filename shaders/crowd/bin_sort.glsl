// The resources of the counting sort's three shaders, which bin_count.comp describes.
const int kBinsBinding = 1;
layout(binding = 4, r32ui) uniform uimage2D binCounts;

#include "shaders/crowd/bins.glsl"

layout(local_size_x = 128) in;

void storeBin(uint agent, uint bin) {
    imageStore(binIndices, ivec3(tableTexel(agent), kBinLayer), uvec4(bin));
}

uint loadBin(uint agent) {
    return imageLoad(binIndices, ivec3(tableTexel(agent), kBinLayer)).x;
}

// An agent's offset is unique within its bin, but depends on the order in which atomics ran. Only the scatter reads
// it, so it borrows the layer that the last pass fills.
void storeOffset(uint agent, uint offset) {
    imageStore(binIndices, ivec3(tableTexel(agent), kOrderLayer), uvec4(offset));
}

uint loadOffset(uint agent) {
    return imageLoad(binIndices, ivec3(tableTexel(agent), kOrderLayer)).x;
}

void storeScatteredAgent(uint slot, uint agent) {
    imageStore(binIndices, ivec3(tableTexel(slot), kScatteredLayer), uvec4(agent));
}

uint loadScatteredAgent(uint slot) {
    return imageLoad(binIndices, ivec3(tableTexel(slot), kScatteredLayer)).x;
}

void storeSortedAgent(uint slot, uint agent, uvec4 packedBody) {
    imageStore(binIndices, ivec3(tableTexel(slot), kOrderLayer), uvec4(agent));
    imageStore(bodies, ivec3(tableTexel(slot), crowd.sortedBodies), packedBody);
}
