// A route is the way to one goal for agents of one size: a grid of nodes, solved into travel times, then into a flow.
// Its images hold four nodes of a row in each texel.
#ifndef FROBLINS_ROUTE_H
#define FROBLINS_ROUTE_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST int kTileSide = 8; // nodes
SHARED_CONST uint kRoutesPerSolve = 4u;
SHARED_CONST float kUnreached = 1e17f;

// A node's ground, in a byte. Between blocked and exit lie the costs of open ground.
SHARED_CONST uint kGroundBlocked = 0u;
SHARED_CONST uint kGroundUnitCost = 16u;
SHARED_CONST uint kGroundExit = 127u;
SHARED_CONST uint kGroundSite = 128u; // plus the heading toward the site's centre, in 1/128 turns

// A node's flow: the heading to take in the low byte, in 1/256 turns, and its mark in the high byte.
SHARED_CONST uint kMarkArrived = 0u;
SHARED_CONST uint kMarkCrowdedSite = 1u; // In a site, but there is more room further on
SHARED_CONST uint kMarkNearest = 2u;     // From here, marks grow with the square root of the metres to go
SHARED_CONST uint kMarkFarthest = 253u;
SHARED_CONST uint kMarkTooTight = 254u;
SHARED_CONST uint kMarkUnreachable = 255u;
SHARED_CONST float kMarksPerRootMetre = 8.0f;
SHARED_CONST float kRadiansPerHeadingByte = 2.0f * kPi / 256.0f;

SHARED_CONST uint kPhaseReset = 0u;
SHARED_CONST uint kPhaseRelax = 1u;
SHARED_CONST uint kPhasePublish = 2u;
SHARED_CONST uint kPhaseCount = 3u;

// Where the solver stands. All zero starts it afresh.
struct SolverState {
    uint phase;
    uint cursor;    // how much of a reset or a publication is done
    uint solves;    // finished so far; it picks the four routes in hand
    uint colour;    // of the tiles that are relaxed in this round
    uint queued[2]; // tiles of each colour that wait their turn
    uint first;     // this round's share of the work
    uint count;
};

struct SolverConstants {
    ivec2 nodes;
    ivec2 tiles;
    uint batchCount; // of kRoutesPerSolve
    float cellSize;
    uint mostSolves; // The solver rests once it has finished this many; 0 for no end
    uint onlyRelax;  // This round dispatches nothing else
};

SHARED_END

#endif
