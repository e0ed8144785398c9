// The state machine: what an agent wants. A walker follows its route and leaves, or turns back. A Froblin goes on an
// errand, works at its end, and picks the next by its load and its needs. Ghosts interrupt everybody.
#include "shaders/crowd/walls.glsl"

layout(binding = 1) uniform usampler2DArray flows;
layout(binding = 2) buffer Gold {
    uint ledger[2]; // a Ledger
};

struct Flow {
    vec2 direction;
    uint mark;
};

struct Danger {
    vec2 fromGhosts; // zero out of their reach
    vec2 fromPoison;
};

struct Intent {
    vec2 direction; // to walk in, or to face at no speed; zero for neither
    float speed;
};

const float kPanicSeconds = 1.8;
const float kSecondsToTurnBack = 3.0; // the mean walk into a goal that it will come back from
const float kSecondsToSettle = 4.0;   // the mean walk into a site, if nothing is in the way
const uint kPatienceInSite = 12u;     // steps held up before it works where it stands
const float kJostledSpeed = 0.06;     // m/s
const uint kStepsSavedByHurrying = 12u;
const float kMeanderMetres = 45.0; // a wavelength
const float kMeander = 0.45;       // the tangent of its widest angle
const float kDriftRight = 0.1;     // likewise of its mean, which parts a road into two lanes
const uint kLongestHoldUp = 330u;
const float kHeldUpSpeedRatio = 0.35;

Flow flowAt(Walker me) {
    ivec2 node = min(ivec2(me.body.position / crowd.cellSize + (me.onCorners ? 0.5 : 0.0)), crowd.cells - 1);
    uvec4 four = texelFetch(flows, ivec3(node.x >> 2, node.y, me.route), 0);
    uvec2 two = (node.x & 2) == 0 ? four.xy : four.zw;
    uint bits = (node.x & 1) == 0 ? two.x : two.y;
    return Flow(directionOf(float(bits & 0xFFu) * kRadiansPerHeadingByte), bits >> 8u);
}

Danger dangerAt(vec2 position) {
    Danger danger = Danger(vec2(0.0), vec2(0.0));
    for (uint i = 0u; crowd.hazards[i].z > 0.0; ++i) {
        vec4 hazard = crowd.hazards[i];
        vec2 offset = position - hazard.xy + 1e-3;
        vec2 away = dot(offset, offset) < hazard.z * hazard.z ? offset / hazard.z : vec2(0.0);
        danger.fromGhosts += away * hazard.w;
        danger.fromPoison += away * (1.0 - hazard.w);
    }
    return Danger(unitOrZero(danger.fromGhosts), unitOrZero(danger.fromPoison));
}

bool isHeldUp(Walker me) {
    return me.body.wish != vec2(0.0) && dot(me.body.velocity, me.body.wish) < kHeldUpSpeedRatio * me.speed;
}

uint stepsOfAbout(float seconds, uint dice) {
    return uint(seconds / kStepSeconds * mix(2.0 / 3.0, 4.0 / 3.0, unitFloat(dice)));
}

void chooseErrand(inout Walker me, uint dice) {
    me.timer = 0u;
    if (!hasFlag(me, kFroblinBit)) {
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
        me.route = me.otherRoute + ((dice & 0xFFFFu) * crowd.mineRoutes >> 16u);
    }
}

// A Froblin that cannot reach a grove or a bed goes without, until the need comes round again.
void meetNeed(inout Walker me, uint dice) {
    if (me.state == kStateEat || me.state == kStateToGrove) {
        me.stepsToHunger = stepsOfAbout(kSecondsBetweenMeals, dice);
    } else if (me.state == kStateSleep || me.state == kStateToBed) {
        me.stepsToSleep = stepsOfAbout(kSecondsBetweenSleeps, dice);
    }
}

void moveGold(inout Walker me) {
    if (me.state == kStateDig || me.state == kStateDeliver) {
        me.status ^= kCarryingBit;
        atomicAdd(ledger[me.state == kStateDig ? 0 : 1], 1u);
    }
}

// Those who stopped at a site's rim would shut out the rest, so each walks on into it for a while.
bool isReadyToWork(Walker me, Flow flow, Walls walls, uint dice) {
    bool atTheFace = dot(wallPressure(walls, 0.25), flow.direction) < -0.2;
    bool pastTheCentre = dot(flow.direction, me.body.wish) < -0.7;
    bool settles = unitFloat(hash32(dice)) < kStepSeconds / kSecondsToSettle;
    return (flow.mark == kMarkArrived && (atTheFace || pastTheCentre || settles)) ||
           (flow.mark <= kMarkCrowdedSite && me.timer > kPatienceInSite);
}

void reachGoal(inout Walker me) {
    if (me.otherRoute == me.route) {
        me.status |= kAgentGoneBit;
    }
    uint reached = me.route;
    me.route = me.otherRoute;
    me.otherRoute = reached;
}

void changeState(inout Walker me, Flow flow, Walls walls, Danger danger) {
    uint dice = hash32(hash32(me.id ^ crowd.seed) + crowd.step);
    me.stepsToHunger = max(me.stepsToHunger, 1u) - 1u;
    me.stepsToSleep = max(me.stepsToSleep, 1u) - 1u;
    bool timed = isWork(me.state) || me.state == kStateFlee;
    me.timer = isHeldUp(me) && !timed ? min(me.timer + 1u, kLongestHoldUp) : max(me.timer, 1u) - 1u;

    bool done = false;
    bool lost = flow.mark == kMarkUnreachable;
    if (danger.fromGhosts != vec2(0.0)) {
        me.state = kStateFlee;
        me.timer = stepsOfAbout(kPanicSeconds, dice);
    } else if (timed) {
        // Whoever is jostled or gassed hurries its work, which clears a busy road of sleepers.
        bool disturbed = length(me.body.velocity) > kJostledSpeed || danger.fromPoison != vec2(0.0);
        me.timer -= isWork(me.state) && disturbed ? min(me.timer, kStepsSavedByHurrying) : 0u;
        done = me.timer == 0u;
        if (done) {
            moveGold(me);
        }
    } else if (lost) {
        done = me.state == kStateToGrove || me.state == kStateToBed;
        if (!done) {
            chooseErrand(me, dice); // Another mine may be within reach
            me.state = kStateUnreachable;
        }
    } else if (me.state == kStateUnreachable) {
        uint found = me.route;
        chooseErrand(me, dice);
        me.route = me.state == kStateToMine && found < me.otherRoute + kMineRoutes ? found : me.route;
    } else if (me.state == kStateWalk) {
        // If all turned back on one line, they would meet those behind them as a wall.
        bool turns = unitFloat(dice) < kStepSeconds / kSecondsToTurnBack || isHeldUp(me) || me.body.wish == vec2(0.0);
        if (flow.mark == kMarkArrived && (turns || me.otherRoute == me.route)) {
            reachGoal(me);
        }
    } else if (isReadyToWork(me, flow, walls, dice)) {
        me.state += 1u;
        me.timer = stepsOfAbout(secondsOfWork(me.state), dice);
    }
    if (done) {
        meetNeed(me, dice);
        chooseErrand(me, dice);
    }
}

// Shortest paths bunch into single file. Froblins stray a little to either side of them, and so fill their road.
float meander(Walker me) {
    float phase = me.odometer / kMeanderMetres + unitFloat(hash32(me.id));
    return hasFlag(me, kFroblinBit) ? kDriftRight + kMeander * (4.0 * abs(fract(phase) - 0.5) - 1.0) : 0.0;
}

Intent behave(inout Walker me, Walls walls) {
    if (me.state == kStateIdle || hasFlag(me, kAgentGoneBit)) {
        return Intent(vec2(0.0), 0.0);
    }
    Flow flow = flowAt(me);
    Danger danger = dangerAt(me.body.position);
    uint routeBefore = me.route;
    changeState(me, flow, walls, danger);

    if (walls.inside) {
        return Intent(walls.away[0], me.speed);
    }
    if (me.state == kStateFlee) {
        vec2 away = me.body.wish + 1.5 * danger.fromGhosts + 0.3 * wallPressure(walls, 0.15);
        return Intent(unitOrZero(away), wantedSpeed(me));
    }
    if (isWork(me.state)) {
        return Intent(flow.mark == kMarkArrived && me.state != kStateSleep ? flow.direction : vec2(0.0), 0.0);
    }
    if (me.state == kStateUnreachable || me.route != routeBefore || hasFlag(me, kAgentGoneBit)) {
        return Intent(vec2(0.0), 0.0);
    }
    // Around a corner, the nearest node may be too close to the wall to have a way of its own.
    vec2 way = flow.mark == kMarkTooTight ? me.body.wish + 0.5 * wallPressure(walls, crowd.cellSize) : flow.direction;
    way = flow.mark == kMarkArrived && me.state == kStateWalk ? me.body.wish : way;
    way += meander(me) * rightOf(way);
    way = unitOrZero(way) + 0.8 * danger.fromPoison;
    return Intent(unitOrZero(way), wantedSpeed(me));
}
