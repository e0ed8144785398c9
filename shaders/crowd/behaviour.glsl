// The behaviour state machine, which gives each agent its preferred velocity. A walker, an agent with a named goal,
// follows its route and then leaves or turns back. A Froblin goes on an errand, works at its end, and picks the next by
// its load and its needs. Ghosts interrupt both. The shader declares kFlowFieldsBinding and kGoldBinding.
#include "shaders/crowd/flow_field.glsl"
#include "shaders/crowd/walls.glsl"

layout(binding = kGoldBinding) buffer Gold {
    uint gold[2]; // a GoldCounters
};

layout(constant_id = kIdHasFroblins) const bool kHasFroblins = true;

struct Flow {
    vec2 direction;
    uint code; // see route.h
};

// Unit vectors away from the hazards that an agent is in.
struct Repulsion {
    vec2 fromGhosts; // zero out of their reach
    vec2 fromPoison;
};

struct PreferredVelocity {
    vec2 direction; // to walk in, or to face at no speed; zero for neither
    float speed;
};

const float kPanicSeconds = 1.8;
const float kSecondsToTurnBack = 3.0; // the mean walk into a goal that it will come back from
const float kSecondsToSettle = 4.0;   // the mean walk into a site, if nothing is in the way
const uint kMostWaitInSite = 12u;     // steps held up before it works where it stands
const float kJostledSpeed = 0.06;     // m/s
const uint kStepsSavedByHurrying = 12u;
const float kMeanderMetres = 45.0; // a wavelength
const float kMeander = 0.45;       // the tangent of its widest angle
const float kDriftRight = 0.1;     // likewise of its mean, which parts a road into two lanes
const uint kLongestHoldUp = 330u;
const float kHeldUpSpeedRatio = 0.35;

Flow flowAt(AgentState me) {
    uint bits = flowNodeAt(me.body.position, me.route, me.onCorners);
    return Flow(directionOf(float(bits & 0xFFu) * kRadiansPerHeadingByte), bits >> 8u);
}

Repulsion repulsionAt(vec2 position) {
    Repulsion repulsion = Repulsion(vec2(0.0), vec2(0.0));
    for (uint i = 0u; crowd.hazards[i].z > 0.0; ++i) {
        vec4 hazard = crowd.hazards[i];
        vec2 offset = position - hazard.xy + 1e-3;
        vec2 away = dot(offset, offset) < hazard.z * hazard.z ? offset / hazard.z : vec2(0.0);
        repulsion.fromGhosts += away * hazard.w;
        repulsion.fromPoison += away * (1.0 - hazard.w);
    }
    return Repulsion(unitOrZero(repulsion.fromGhosts), unitOrZero(repulsion.fromPoison));
}

bool isFroblin(AgentState me) {
    return kHasFroblins && hasFlag(me, kFroblinBit);
}

bool isAtWork(AgentState me) {
    return kHasFroblins && isWork(me.state);
}

bool isHeldUp(AgentState me) {
    return me.body.preferredDirection != vec2(0.0) &&
           dot(me.body.velocity, me.body.preferredDirection) < kHeldUpSpeedRatio * me.speed;
}

uint stepsOfAbout(float seconds, uint random) {
    return uint(seconds / kStepSeconds * mix(2.0 / 3.0, 4.0 / 3.0, unitFloat(random)));
}

void chooseErrand(inout AgentState me, uint random) {
    me.timer = 0u;
    if (!isFroblin(me)) {
        me.state = kStateWalk;
    } else if (hasFlag(me, kCarryingBit)) {
        me.state = kStateCarry;
        me.route = me.otherRoute + kTownRoute;
    } else if (me.stepsToSleep == 0u) {
        me.state = kStateToBed;
        me.route = me.otherRoute + kBedRoute;
    } else if (me.stepsToHunger == 0u) {
        me.state = kStateToGrove;
        me.route = me.otherRoute + kGroveRoute;
    } else {
        me.state = kStateToMine;
        me.route = me.otherRoute + ((random & 0xFFFFu) * crowd.mineRoutes >> 16u);
    }
}

// A Froblin that cannot reach a grove or a bed goes without, until the need comes round again.
void meetNeed(inout AgentState me, uint random) {
    if (me.state == kStateEat || me.state == kStateToGrove) {
        me.stepsToHunger = stepsOfAbout(kSecondsBetweenMeals, random);
    } else if (me.state == kStateSleep || me.state == kStateToBed) {
        me.stepsToSleep = stepsOfAbout(kSecondsBetweenSleeps, random);
    }
}

void moveGold(inout AgentState me) {
    if (me.state == kStateDig || me.state == kStateDeliver) {
        me.status ^= kCarryingBit;
        atomicAdd(gold[me.state == kStateDig ? 0 : 1], 1u);
    }
}

// If agents stopped at a site's rim they would shut out the rest, so each walks on into it for a while.
bool isReadyToWork(AgentState me, Flow flow, Walls walls, uint random) {
    bool facesWall = dot(wallRepulsion(walls, 0.25), flow.direction) < -0.2;
    bool pastTheCentre = dot(flow.direction, me.body.preferredDirection) < -0.7;
    bool settles = unitFloat(hash32(random)) < kStepSeconds / kSecondsToSettle;
    return (flow.code == kFlowArrived && (facesWall || pastTheCentre || settles)) ||
           (flow.code <= kFlowCrowdedSite && me.timer > kMostWaitInSite);
}

void reachGoal(inout AgentState me) {
    if (me.otherRoute == me.route) {
        me.status |= kAgentGoneBit;
    }
    uint reached = me.route;
    me.route = me.otherRoute;
    me.otherRoute = reached;
}

void changeState(inout AgentState me, Flow flow, Walls walls, Repulsion repulsion) {
    uint random = hash32(hash32(me.id ^ crowd.seed) + crowd.step);
    me.stepsToHunger = max(me.stepsToHunger, 1u) - 1u;
    me.stepsToSleep = max(me.stepsToSleep, 1u) - 1u;
    bool timed = isAtWork(me) || me.state == kStateFlee;
    me.timer = isHeldUp(me) && !timed ? min(me.timer + 1u, kLongestHoldUp) : max(me.timer, 1u) - 1u;

    bool done = false;
    bool lost = flow.code == kFlowUnreachable;
    if (repulsion.fromGhosts != vec2(0.0)) {
        me.state = kStateFlee;
        me.timer = stepsOfAbout(kPanicSeconds, random);
    } else if (timed) {
        // An agent who is jostled or in poison finishes its work sooner, so sleepers do not block a busy road.
        bool disturbed = length(me.body.velocity) > kJostledSpeed || repulsion.fromPoison != vec2(0.0);
        me.timer -= isAtWork(me) && disturbed ? min(me.timer, kStepsSavedByHurrying) : 0u;
        done = me.timer == 0u;
        if (done && kHasFroblins) {
            moveGold(me);
        }
    } else if (lost) {
        done = me.state == kStateToGrove || me.state == kStateToBed;
        if (!done) {
            chooseErrand(me, random); // Another mine may be within reach
            me.state = kStateUnreachable;
        }
    } else if (me.state == kStateUnreachable) {
        uint found = me.route;
        chooseErrand(me, random);
        me.route = me.state == kStateToMine && found < me.otherRoute + kMineRoutes ? found : me.route;
    } else if (me.state == kStateWalk) {
        // Each turns back at a random depth in the goal. On one line, they would form a wall against those behind.
        bool turns = unitFloat(random) < kStepSeconds / kSecondsToTurnBack || isHeldUp(me) ||
                     me.body.preferredDirection == vec2(0.0);
        if (flow.code == kFlowArrived && (turns || me.otherRoute == me.route)) {
            reachGoal(me);
        }
    } else if (kHasFroblins && isReadyToWork(me, flow, walls, random)) {
        me.state += 1u;
        me.timer = stepsOfAbout(secondsOfWork(me.state), random);
    }
    if (done) {
        meetNeed(me, random);
        chooseErrand(me, random);
    }
}

// Shortest paths bunch into single file. Froblins stray a little to either side of them, and so fill their road.
float meander(AgentState me) {
    float phase = me.odometer / kMeanderMetres + unitFloat(hash32(me.id));
    return isFroblin(me) ? kDriftRight + kMeander * (4.0 * abs(fract(phase) - 0.5) - 1.0) : 0.0;
}

PreferredVelocity updateBehaviour(inout AgentState me, Walls walls) {
    if (me.state == kStateIdle) {
        return PreferredVelocity(vec2(0.0), 0.0);
    }
    Flow flow = flowAt(me);
    Repulsion repulsion = repulsionAt(me.body.position);
    uint routeBefore = me.route;
    changeState(me, flow, walls, repulsion);

    if (walls.inside) {
        return PreferredVelocity(walls.away[0], me.speed);
    }
    if (me.state == kStateFlee) {
        vec2 away = me.body.preferredDirection + 1.5 * repulsion.fromGhosts + 0.3 * wallRepulsion(walls, 0.15);
        return PreferredVelocity(unitOrZero(away), preferredSpeed(me));
    }
    if (isAtWork(me)) {
        // A sleeper turns its back to the hut.
        float facing = flow.code != kFlowArrived ? 0.0 : me.state == kStateSleep ? -1.0 : 1.0;
        return PreferredVelocity(facing * flow.direction, 0.0);
    }
    if (me.state == kStateUnreachable || me.route != routeBefore || hasFlag(me, kAgentGoneBit)) {
        return PreferredVelocity(vec2(0.0), 0.0);
    }
    // Around a corner, the nearest node may be too close to the wall to have a way of its own.
    vec2 way = flow.code == kFlowBlocked ? me.body.preferredDirection + 0.5 * wallRepulsion(walls, crowd.cellSize)
                                         : flow.direction;
    way = flow.code == kFlowArrived && me.state == kStateWalk ? me.body.preferredDirection : way;
    way += meander(me) * rightOf(way);
    // Poison turns an agent aside but never back, since its route may have to lead through.
    way = unitOrZero(way);
    way += 0.8 * (repulsion.fromPoison - min(dot(repulsion.fromPoison, way), 0.0) * way);
    return PreferredVelocity(unitOrZero(way), preferredSpeed(me));
}
