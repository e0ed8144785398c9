// The state and constants of the eikonal solver. eikonal_relax.comp describes the method.
#ifndef FROBLINS_EIKONAL_H
#define FROBLINS_EIKONAL_H

#include "shaders/crowd/route.h"

SHARED_BEGIN

SHARED_CONST int kTileSide = 8; // nodes
SHARED_CONST uint kRoutesPerSolve = 4u;
SHARED_CONST float kUnreached = 1e17f; // the travel time of a node with no path yet

SHARED_CONST uint kIdSolverIsCooperative = 0u;

// A solve goes through these in order. Each has a shader.
SHARED_CONST uint kPhaseReset = 0u;
SHARED_CONST uint kPhaseRelax = 1u;
SHARED_CONST uint kPhaseGradient = 2u;
SHARED_CONST uint kPhaseCount = 3u;

// Only the GPU advances this. All zero starts the first solve.
struct SolverState {
    uint phase;
    uint cursor;         // how many tiles are reset, or how many texels have their gradient
    uint solves;         // finished so far, which picks the batch of routes to solve
    uint colour;         // of the tiles that are relaxed in this round
    uint activeTiles[2]; // the length of each colour's active list
    uint first;          // this round's range of tiles, of active list entries, or of texels
    uint count;
};

struct SolverConstants {
    ivec2 nodes;
    ivec2 tiles;
    uint batchCount; // of kRoutesPerSolve routes
    float cellSize;
    uint mostSolves; // The solver stops once it has finished this many; 0 for no end
    uint onlyRelax;  // This round has no dispatch for the other phases
};

SHARED_END

#endif
