// The resources of the eikonal solver, and its active lists. A tile is named by its column, its row and which of the
// four routes of the solve it belongs to, or by one index.
#include "shaders/crowd/eikonal.h"

layout(constant_id = kIdSolverIsCooperative) const bool kCooperative = true; // see gpu::KernelShape

const int kTileTexels = kTileSide / 4; // along a row
const uint kTexelsPerTile = uint(kTileTexels * kTileSide);

// How the phases divide their work, from which eikonal_schedule.comp sizes their dispatches.
const uint kTexelGroupSize = 64u;
const uint kSerialRelaxGroupSize = 32u;
const uint kResetTexelsPerInvocation = kCooperative ? 1u : kTexelsPerTile;

// A node's total cost for one solve is a byte: 1 + (code / kCostCodeScale)^2.
const float kCostCodeScale = 32.0;
const uint kBlockedCostCode = 255u;

// A tile's flag. Every tile is inactive again when a solve has converged.
const uint kInactive = 0u;
const uint kActive = 1u;
const uint kActiveSeed = 2u; // It holds part of the goal, and has not been relaxed yet

layout(push_constant) uniform Constants {
    SolverConstants solver;
};
layout(binding = 0) buffer State {
    SolverState state;
};
// A flag for each tile, then an active list of tile indices for each colour.
layout(binding = 1) buffer ActiveLists {
    uint activeLists[];
};
layout(binding = 2, rgba32f) uniform image2DArray times;
layout(binding = 3, rgba8ui) uniform readonly uimage2DArray staticCosts; // of every route
layout(binding = 4, rgba8ui) uniform uimage2DArray costs;

uint tileCount() {
    return uint(solver.tiles.x * solver.tiles.y) * kRoutesPerSolve;
}

ivec3 tileOfIndex(uint tileIndex) {
    int index = int(tileIndex);
    return ivec3(index % solver.tiles.x, index / solver.tiles.x % solver.tiles.y,
                 index / (solver.tiles.x * solver.tiles.y));
}

uint indexOfTile(ivec3 tile) {
    return uint((tile.z * solver.tiles.y + tile.y) * solver.tiles.x + tile.x);
}

ivec3 firstTexelOf(ivec3 tile) {
    return tile * ivec3(kTileTexels, kTileSide, 1);
}

// Added to a texel of `times`, gives the same nodes in the images that hold every route.
ivec3 batchOffset() {
    return ivec3(0, 0, state.solves % solver.batchCount * kRoutesPerSolve);
}

// Nodes outside the grid are unreached.
vec4 timesAt(ivec3 texel) {
    ivec2 inside = clamp(texel.xy, ivec2(0), solver.tiles * ivec2(kTileTexels, kTileSide) - 1);
    vec4 stored = imageLoad(times, ivec3(inside, texel.z));
    return inside == texel.xy ? stored : vec4(kUnreached);
}

uint activeListStart(uint colour) {
    return (1u + colour) * tileCount();
}

// Appends a tile to its colour's active list, unless it is there already.
void activate(ivec3 tile, uint flag) {
    uint index = indexOfTile(tile);
    if (atomicMax(activeLists[index], flag) == kInactive) {
        uint colour = uint(tile.x + tile.y) & 1u;
        activeLists[activeListStart(colour) + atomicAdd(state.activeTiles[colour], 1u)] = index;
    }
}
