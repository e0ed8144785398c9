// A walker's state: three texels, called its body, its mind and its looks.
//
//   body   x, y: position   z: velocity   w: bits 0-15 wish, 16-27 radius (0 once gone), 28-31 squeeze
//   mind   x: drive   y: bits 0-15 timer, 16-23 frustration, 24-31 route
//          z: bits 0-15 steps until hungry, 16-31 until tired   w: bits 0-15 speed, 16-23 other route, 24 on corners
//   looks  the last four words of Agent, whose status has the state in bits 12-15, the flags below, and the
//          course: its turn in bits 18-24 and what it gives up of its pace in 25-31
#ifndef FROBLINS_MIND_H
#define FROBLINS_MIND_H

#include "shaders/common/agent.h"

SHARED_BEGIN

// Each of a Froblin's errands is followed by the work that it leads to.
SHARED_CONST uint kStateIdle = 0u;
SHARED_CONST uint kStateWalk = 1u;
SHARED_CONST uint kStateUnreachable = 2u;
SHARED_CONST uint kStateToMine = 3u;
SHARED_CONST uint kStateDig = 4u;
SHARED_CONST uint kStateCarry = 5u;
SHARED_CONST uint kStateDeliver = 6u;
SHARED_CONST uint kStateToGrove = 7u;
SHARED_CONST uint kStateEat = 8u;
SHARED_CONST uint kStateToBed = 9u;
SHARED_CONST uint kStateSleep = 10u;
SHARED_CONST uint kStateFlee = 11u;
SHARED_CONST uint kStateCount = 12u;

SHARED_CONST uint kStateShift = 12u;
SHARED_CONST uint kCarryingBit = 1u << 16u;
SHARED_CONST uint kFroblinBit = 1u << 17u; // Lives a Froblin's life; its other route is the first of those below

SHARED_CONST float kUnitsPerMetrePerSecond = 1024.0f;
SHARED_CONST float kRadiusUnitsPerMetre = 2000.0f;
SHARED_CONST float kWishUnits = 127.0f;

// A Froblin's routes. The mines around a town are dealt out among the first few, so that all of them are worked.
SHARED_CONST uint kMineRoutes = 5u;
SHARED_CONST uint kTownRoute = 5u;
SHARED_CONST uint kGroveRoute = 6u;
SHARED_CONST uint kBedRoute = 7u;
SHARED_CONST uint kFroblinRoutes = 8u;

// Means, from which each occasion differs by up to a third.
SHARED_CONST float kSecondsBetweenMeals = 240.0f;
SHARED_CONST float kSecondsBetweenSleeps = 420.0f;

SHARED_FUNCTION float secondsOfWork(uint state) {
    return state == kStateDig ? 30.0f : state == kStateEat ? 35.0f : state == kStateSleep ? 50.0f : 0.6f;
}

SHARED_FUNCTION bool isErrand(uint state) {
    return state >= kStateToMine && state < kStateFlee && (state & 1u) == 1u;
}

SHARED_FUNCTION bool isWork(uint state) {
    return state >= kStateDig && (state & 1u) == 0u;
}

SHARED_FUNCTION uint actionFor(uint state, bool carrying, bool moving) {
    uint work = state == kStateDig ? kActionMine : state == kStateEat ? kActionEat : kActionSleep;
    uint gait = state == kStateFlee ? kActionRun : carrying ? kActionCarry : kActionWalk;
    bool working = isWork(state) && state != kStateDeliver;
    return working ? work : moving || carrying ? gait : kActionIdle;
}

// Counts that only grow, and wrap.
struct Ledger {
    uint goldMined;
    uint goldDelivered;
};

struct Census {
    uint inState[kStateCount];
    uint gone;
    uint carrying;
};

SHARED_END

#endif
