// A route is the way to one goal for agents of one size. It is a grid of nodes: static costs go in, the eikonal solver
// finds travel times, and their gradient is the flow field. Each of these images holds four nodes of a row in a texel.
#ifndef FROBLINS_ROUTE_H
#define FROBLINS_ROUTE_H

#include "shaders/common/shared.h"

SHARED_BEGIN

// A node's static cost, in a byte. Between kNodeBlocked and kNodeExit lie the costs of open ground, in sixteenths.
SHARED_CONST uint kNodeBlocked = 0u;
SHARED_CONST uint kNodeUnitCost = 16u;
SHARED_CONST uint kNodeExit = 127u; // part of a walker's goal
SHARED_CONST uint kNodeSite = 128u; // part of a Froblin's goal; plus the heading to the site's centre, in 1/128 turns

// A node of a flow field has 16 bits: the heading to take in the low byte, in 1/256 turns, and a distance code above.
SHARED_CONST uint kFlowArrived = 0u;
SHARED_CONST uint kFlowCrowdedSite = 1u; // In a site, but there is more room further on
SHARED_CONST uint kFlowNearest = 2u;     // From here, codes grow with the square root of the metres to go
SHARED_CONST uint kFlowFarthest = 253u;
SHARED_CONST uint kFlowBlocked = 254u; // The agent's disc does not fit here
SHARED_CONST uint kFlowUnreachable = 255u;
SHARED_CONST float kFlowCodesPerRootMetre = 8.0f;
SHARED_CONST float kRadiansPerHeadingByte = 2.0f * kPi / 256.0f;

// The way from one agent to its goal, in points about a cell apart. A longer one is cut short.
SHARED_CONST uint kMostRoutePoints = 2047u;
struct TracedRoute {
    uint pointCount;
    uint padding;
    vec2 points[kMostRoutePoints];
};
SHARED_SIZE(TracedRoute, 16384)

SHARED_END

#endif
