// The states of the behaviour state machine, which behaviour.glsl runs, and what is counted of them.
#ifndef FROBLINS_BEHAVIOUR_H
#define FROBLINS_BEHAVIOUR_H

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
SHARED_CONST uint kStateWaiting = 12u; // to enter; it is marked as gone until then
SHARED_CONST uint kStateCount = 13u;

SHARED_CONST uint kStateShift = 12u;
SHARED_CONST uint kCarryingBit = 1u << 16u;
SHARED_CONST uint kFroblinBit = 1u << 17u; // Runs errands; `otherRoute` is then the first of its routes

// A Froblin's routes, as offsets from its first. A route leads only to its nearest site, so the mines around a town are
// spread over several routes.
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
    return state >= kStateDig && state < kStateFlee && (state & 1u) == 0u;
}

SHARED_FUNCTION uint actionFor(uint state, bool carrying, bool moving) {
    uint work = state == kStateDig ? kActionMine : state == kStateEat ? kActionEat : kActionSleep;
    uint gait = state == kStateFlee ? kActionRun : carrying ? kActionCarry : kActionWalk;
    bool working = isWork(state) && state != kStateDeliver;
    return working ? work : moving || carrying ? gait : kActionIdle;
}

// Running totals, which wrap at 32 bits.
struct GoldCounters {
    uint goldMined;
    uint goldDelivered;
};

// How many agents are in each state, have left, and carry gold.
struct Census {
    uint inState[kStateCount];
    uint gone;
    uint carrying;
};

SHARED_END

#endif
