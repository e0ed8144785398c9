// The uniforms of a step, and the constants that several passes share.
//
// A crowd shader that needs the uniforms has them at binding 0. An include that wraps another resource, such as
// bins.glsl, takes its binding from a constant that the shader declares first.
#ifndef FROBLINS_CROWD_H
#define FROBLINS_CROWD_H

#include "shaders/common/agent.h"

SHARED_BEGIN

SHARED_CONST uint kHazardSlots = 257u;

// A cell's walls are a byte for each quadrant: the nearest blocked cell, 1 to 15 cells along the quadrant's axis (low
// bits) and 0 to 15 across it; 0 for none. A blocked cell has this low byte instead, then the heading of the way out.
SHARED_CONST uint kInsideWall = 0xF0u;
SHARED_CONST int kFarthestWallCells = 15;

// An agent runs local avoidance once in this many steps, and holds its course in between.
SHARED_CONST uint kStepsPerPlan = 4u;

// How far it sees then, in metres from the rims of the bodies.
SHARED_CONST float kLookAhead = 2.2f;
SHARED_CONST float kLookAside = 0.4f;

SHARED_CONST float kContactMargin = 0.016f;   // metres between bodies at which they start to push each other
SHARED_CONST float kContactLookAhead = 0.14f; // metres beyond that, at least, at which a walker sees a contact coming

// Agents who are absent have bins of their own after the ground's, of at most this many each, so that the sort keeps
// their order too.
SHARED_CONST uint kAbsentAgentsPerBin = 16u;

SHARED_CONST float kCongestionRadius = 2.4f; // metres, of the kernel that smooths the congestion map

// Pushed or in a panic, nobody moves faster than this many times their own speed.
SHARED_CONST float kTopSpeedRatio = 1.75f;

// Specialization constants. A CPU driver runs both sides of every branch, so what a world lacks is compiled out.
SHARED_CONST uint kIdHasFroblins = 0u;
SHARED_CONST uint kIdHasBlockedCells = 1u;

// The layers of the bins' index table. A slot is a position in sorted order.
SHARED_CONST int kBinLayer = 0;       // by agent: its bin
SHARED_CONST int kScatteredLayer = 1; // by slot: the agents of each bin, in no set order
SHARED_CONST int kOrderLayer = 2;     // by slot: the agents of each bin, in stable order
SHARED_CONST uint kIndexLayerCount = 3u;

struct CrowdUniforms {
    vec2 worldSize;
    ivec2 cells;
    ivec2 bins;
    vec2 binSize;
    float cellSize;
    uint agentCount;
    uint step;
    uint seed;
    int front;            // which copy of the double-buffered agent state is current
    uint mineRoutes;      // how many of a Froblin's routes to mines are in use
    float largestRadius;  // of any agent
    int sortedBodies;     // which copy of the bodies is in the slots' order; the other gets the next step's
    uint isFreshlySorted; // 1 if this step sorts. Otherwise each agent's slot is its index
    float drift;          // metres that a walker may have strayed from its bin since the last sort
    vec2 padding;
    // x, y, radius, and 1 for a ghost or 0 for poison. A radius of 0 ends the list: given a loop whose count is a
    // uniform, lavapipe may optimise the whole shader anew at every dispatch.
    vec4 hazards[kHazardSlots];
};
SHARED_SIZE(CrowdUniforms, 80 + 16 * kHazardSlots)

SHARED_END

#ifndef __cplusplus
layout(binding = 0) uniform Uniforms {
    CrowdUniforms crowd;
};
#endif

#endif
