// What every pass of a step knows, and how the crowd's lists lie in images. They are images because a software
// driver loads a texel over twenty times faster than the same bytes of a storage buffer, and a GPU does not mind.
#ifndef FROBLINS_CROWD_H
#define FROBLINS_CROWD_H

#include "shaders/common/agent.h"

SHARED_BEGIN

SHARED_CONST uint kListWidth = 1024u;  // Element i of a list is the texel (i % kListWidth, i / kListWidth)
SHARED_CONST uint kBinsPerChunk = 32u; // One invocation of the prefix sum takes this many
SHARED_CONST uint kHazardSlots = 257u;

// The layers of the walkers' image. Minds and looks have two each, which swap roles at every step.
SHARED_CONST int kBodyLayer = 0;
SHARED_CONST int kSortedBodyLayer = 1;
SHARED_CONST int kMindLayers = 2;
SHARED_CONST int kLooksLayers = 4;
SHARED_CONST uint kWalkerLayerCount = 6u;

// The layers of the bins' index image.
SHARED_CONST int kTicketLayer = 0;  // by walker: how many reached its bin's counter before it
SHARED_CONST int kArrivalLayer = 1; // by slot: the walkers of each bin in the order of their tickets
SHARED_CONST int kOrderLayer = 2;   // by slot: the same in a reproducible order
SHARED_CONST uint kIndexLayerCount = 3u;

// A cell's walls are a byte for each quadrant: the nearest blocked cell, 1 to 15 cells along the quadrant's axis (low
// bits) and 0 to 15 across it; 0 for none. A blocked cell has this low byte instead, then the heading of the way out.
SHARED_CONST uint kInsideWall = 0xF0u;
SHARED_CONST int kFarthestWallCells = 15;

// An agent holds the course that it has chosen through a crowd for this many steps.
SHARED_CONST uint kStepsPerCourse = 4u;

SHARED_CONST float kSkin = 0.02f; // metres between bodies at which they start to push each other

// Pushed or in a panic, nobody moves faster than this many times their own speed.
SHARED_CONST float kTopSpeedRatio = 1.75f;

struct CrowdUniforms {
    vec2 worldSize;
    ivec2 cells;
    ivec2 bins;
    float cellSize;
    float binSize;
    uint agentCount;
    uint step;
    uint seed;
    int front;           // which of the two minds and looks are current
    uint mineRoutes;     // how many of a Froblin's routes to mines are in use
    float largestRadius; // of any agent
    vec2 padding;
    // x, y, radius, and 1 for a ghost or 0 for poison. A radius of 0 ends the list: given a loop whose count is a
    // uniform, lavapipe may optimise the whole shader anew at every dispatch.
    vec4 hazards[kHazardSlots];
};
SHARED_SIZE(CrowdUniforms, 64 + 16 * kHazardSlots)

SHARED_END

#ifndef __cplusplus
layout(set = 1, binding = 0) uniform Uniforms {
    CrowdUniforms crowd;
};

ivec2 listTexel(uint index) {
    return ivec2(index % kListWidth, index / kListWidth);
}

ivec3 listTexel(uint index, int layer) {
    return ivec3(listTexel(index), layer);
}

ivec2 binAt(vec2 position) {
    return clamp(ivec2(position / crowd.binSize), ivec2(0), crowd.bins - 1);
}
#endif

#endif
