// The bins, which are numbered row by row. One more after the last holds the agents who have left.
#include "shaders/crowd/body.glsl"

layout(set = 1, binding = 2, r32ui) uniform uimage2D binStarts;
layout(set = 1, binding = 3, r32ui) uniform uimage2DArray indices;
layout(set = 1, binding = 4, r32ui) uniform uimage2D binCounts;

uint binCount() {
    return uint(crowd.bins.x * crowd.bins.y);
}

uint binNumber(ivec2 bin) {
    return uint(bin.y * crowd.bins.x + bin.x);
}

uint binOf(Body body) {
    return body.radius == 0.0 ? binCount() : binNumber(binAt(body.position));
}

// The first slot of a bin, which is also the end of the bin before.
uint binStart(uint bin) {
    return imageLoad(binStarts, listTexel(bin)).x;
}

// The first slot and the end of a run of bins in one row. The cap only matters in a pile, and bounds every loop.
uvec2 slotsOfRow(int row, int firstColumn, int lastColumn) {
    const uint kMostSlots = 512u;
    uint first = binStart(binNumber(ivec2(firstColumn, row)));
    return uvec2(first, min(binStart(binNumber(ivec2(lastColumn + 1, row))), first + kMostSlots));
}

uvec4 unsortedBodyBits(uint walker) {
    return imageLoad(walkers, listTexel(walker, kBodyLayer));
}

uint indexAt(uint index, int layer) {
    return imageLoad(indices, listTexel(index, layer)).x;
}

// Chunks cover every bin and the end of the last.
uint chunkCount() {
    return (binCount() + 1u) / kBinsPerChunk + 1u;
}
