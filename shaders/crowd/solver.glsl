// The resources of the eikonal solver, and its queues. A job is one tile of one of the four routes in hand.
#include "shaders/crowd/route.h"

const uint kSolverGroupSize = 32u;
const int kTileTexels = kTileSide / 4;

// A node's cost for one solve is a byte: 1 + (code / kCostCodeScale)^2.
const float kCostCodeScale = 32.0;
const uint kBlockedCostCode = 255u;

const uint kNotQueued = 0u;
const uint kQueued = 1u;
const uint kQueuedFirst = 2u; // A goal's tile, whose times no neighbour has heard of yet

layout(push_constant) uniform Constants {
    SolverConstants solver;
};
layout(binding = 0) buffer State {
    SolverState state;
};
// For each job: whether it is queued, then the two queues.
layout(binding = 1) buffer Queues {
    uint queues[];
};
layout(binding = 2, rgba32f) uniform image2DArray times;
layout(binding = 3, rgba8ui) uniform readonly uimage2DArray ground;
layout(binding = 4, rgba8ui) uniform uimage2DArray costs;

uint jobCount() {
    return uint(solver.tiles.x * solver.tiles.y) * kRoutesPerSolve;
}

// The tile's column and row, and which of the four routes.
ivec3 tileOfJob(uint job) {
    int index = int(job);
    return ivec3(index % solver.tiles.x, index / solver.tiles.x % solver.tiles.y,
                 index / (solver.tiles.x * solver.tiles.y));
}

ivec3 firstTexelOf(ivec3 tile) {
    return tile * ivec3(kTileTexels, kTileSide, 1);
}

// Added to a texel of `times`, gives the same nodes in the images that hold every route.
ivec3 batchOffset() {
    return ivec3(0, 0, state.solves % solver.batchCount * kRoutesPerSolve);
}

vec4 timesAt(ivec3 texel) {
    ivec2 inside = clamp(texel.xy, ivec2(0), solver.tiles * ivec2(kTileTexels, kTileSide) - 1);
    vec4 stored = imageLoad(times, ivec3(inside, texel.z));
    return inside == texel.xy ? stored : vec4(kUnreached);
}

uint queueStart(uint colour) {
    return (1u + colour) * jobCount();
}

uint jobOfTile(ivec3 tile) {
    return uint((tile.z * solver.tiles.y + tile.y) * solver.tiles.x + tile.x);
}

void enqueue(ivec3 tile) {
    uint colour = uint(tile.x + tile.y) & 1u;
    queues[queueStart(colour) + atomicAdd(state.queued[colour], 1u)] = jobOfTile(tile);
}
