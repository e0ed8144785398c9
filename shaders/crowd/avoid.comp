#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
// Local avoidance by sampled velocity obstacles (Fiorini and Shiller, 1998). For each of a fixed fan of directions
// around its preferred one, an agent finds the time to its first collision with a neighbour. It takes the direction
// with the best score, at a speed that keeps a time gap. It holds that course for kStepsPerPlan steps, about a person's
// reaction time, so each dispatch plans for one agent in kStepsPerPlan.
//
// Reads:  the binned agents, their state, and the wall map.
// Writes: the course in the state of each agent that plans.
// Paper:  Oat and Tatarchuk (2008), "Local Navigation and Avoidance" and "Direction Determination".

const int kAgentStatesBinding = 1;
const int kBinsBinding = 2;
const int kWallMapBinding = 5;

#include "shaders/crowd/walls.glsl"

layout(local_size_x = 64) in;

layout(binding = 6) uniform sampler2D congestion;
layout(push_constant) uniform SlotRange {
    uint firstSlot;
    uint slotCount;
};

const int kDirectionCount = 9;
const float kTurns[kDirectionCount] = {0.0, 0.2, -0.2, 0.45, -0.45, 0.85, -0.85, 1.4, -1.4}; // radians to the right

// Metres, from the rims of the bodies.
const float kLookAhead = 2.4;
const float kLookAside = 0.6;
const float kMargin = 0.05;
const float kQueueMargin = 0.04;
const float kWallMargin = 0.15;

// Seconds.
const float kHorizon = 2.0;     // A direction with no collision sooner than this is free
const float kBrakingTime = 0.4; // It slows so as to keep a collision this far off
const float kTimeGap = 0.55;     // kept behind a leader: a neighbour ahead who goes the same way

const float kUnhinderedSpeedScale = 0.7; // Slower than this, it counts as hindered
const float kLeaderSpeedScale = 0.45;    // the share of its speed that a leader is expected to keep up
const float kLeastSpeedScale = 0.5;      // against neighbours who go another way
const float kLaneWidth = 2.0;            // to the right, in touching distances
const float kOncomingForFullEffect = 2.0;

// Weights in a direction's score.
const float kKeepRight = 0.0;         // the tangent of the angle that it prefers in the face of oncoming traffic
const float kTieBreakRight = 0.005;   // likewise with none, to settle ties
const float kSidestepWeight = 0.0;    // for any free direction, in the face of oncoming traffic
const float kHysteresisWeight = 0.25; // for its present course: this keeps it from flickering between two
const float kWallWeight = 0.5;        // against walking into a wall
const float kQueueWeight = 0.25;      // added to a blocked direction's freedom in a queue, so that it waits its turn
const float kBaseWeight = 0.03;       // added to every direction's freedom, so that none scores zero

const float kSpaceRange = 0.6;
const float kSpaceSame = 0.1;
const float kSpaceOther = 0.5;
const float kSpaceMoving = 0.5;
const float kSpaceAlong = 0.0;
const float kAsideMajority = 1.5;
const float kBehind = 0.5;
const float kYield = 1.0;
const float kFloor = 0.3;
const float kFloorSlope = 0.5;
const float kDrag = 0.15;
const float kMixed = 0.6;
const float kRivalRange = 1.2;
const float kRivalStart = 0.0;
const float kMostRivalry = 0.6;
const float kRivalry = 2.0;
const float kRivalGap = 0.0;
const float kSpaceWall = 0.3;
const float kWallSpace = 0.3;
const float kSway = 0.03;
const float kLobeLength = 1.8;
const float kLobeWidth = 0.4;
const float kPersonal = 0.4;
const float kSpread = 0.1;
const float kShunCrossing = 0.1;
const float kShunOncoming = 1.0;
const float kOtherWeight = 0.6;
const float kEarlyRight = 0.0;
const float kGamma = 5.0;
const float kJamDensity = 4.2;
const float kCreep = 0.01;

const uint kMostWaitInQueue = 240u; // steps held up, after which a Froblin stops queueing

struct Preference {
    float speed;
    vec2 heldDirection; // of its present course, relative to its preferred direction
    bool queues;
};

struct Threats {
    float inverseTime[kDirectionCount]; // one over the time to the first collision
    float headway;                      // metres to the nearest leader on its present course
    vec2 density; // of the same way, and others
    float aside;
    float shun;
    vec2 converging;
    vec2 pressure;
    float oncoming;                     // about how many are coming at it in its lane or to the right of it
};

vec2 fanDirection(int i) {
    return vec2(cos(kTurns[i]), sin(kTurns[i]));
}

// Tests each direction against one neighbour's velocity obstacle, in the frame of the preferred direction.
void addNeighbour(inout Threats threats, Body me, Preference preference, Body other) {
    vec2 offset = other.position - me.position;
    vec2 place = inFrameOf(me.preferredDirection, offset);
    vec2 velocity = inFrameOf(me.preferredDirection, other.velocity);
    float agreement = dot(me.preferredDirection, other.preferredDirection);

    // Of two who go the same way, the one behind gives way and the one in front takes no notice. That keeps queues
    // from pressing, and from forming arches at doors. Nobody comes to a stop for any other neighbour: both might
    // wait for ever.
    bool sameWay = preference.queues && goSameWay(me, other);
    bool isBehind = leadOver(me, other) > 0.0;
    float mostInverseTime = sameWay ? (isBehind ? 0.0 : 1e3) : 1.0 / (kLeastSpeedScale * kBrakingTime);

    float touching = squeezeBy(me, other) ? -kMargin : me.radius + other.radius;
    float reach = touching + (sameWay ? kQueueMargin : kMargin);
    float clearance = max(dot(offset, offset) - reach * reach, 1e-3);
    float inverseClearance = 1.0 / clearance;
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) {
        vec2 closing = preference.speed * fanDirection(i) - velocity;
        float approach = dot(closing, place);
        float discriminant = approach * abs(approach) - dot(closing, closing) * clearance;
        float inverseTime = min((approach + sqrt(max(discriminant, 0.0))) * inverseClearance, mostInverseTime);
        threats.inverseTime[i] = max(threats.inverseTime[i], discriminant > 0.0 ? inverseTime : 0.0);
    }

    vec2 onCourse = inFrameOf(preference.heldDirection, place);
    float lane = reach + kSway * length(me.velocity);
    float halfChordSquared = reach * reach * (1.0 - onCourse.y * onCourse.y / (lane * lane));
    if (sameWay && !isBehind && onCourse.x > 0.0 && halfChordSquared > 0.0) {
        threats.headway = min(threats.headway, onCourse.x - sqrt(halfChordSquared) +
                                                   kLeaderSpeedScale * kTimeGap * max(velocity.x, 0.0));
    }

    vec2 inLobe = (place - vec2(0.5 * (kLobeLength + touching), 0.0)) / vec2(0.5 * (kLobeLength + touching), kLobeWidth + touching);
    float size = (other.radius + kPersonal) / (0.155 + kPersonal);
    float weight = size * size * max(1.0 - dot(inLobe, inLobe), 0.0) / (0.25 * kPi * (kLobeLength + touching) * (kLobeWidth + touching));
    weight = touching > 0.0 && !(sameWay && isBehind) ? weight : 0.0;
    threats.density += sameWay ? vec2(weight, 0.0) : vec2(0.0, weight);
    threats.aside += weight * inLobe.y * (sameWay ? kSpread : kShunCrossing + kShunOncoming * max(-agreement, 0.0));

    threats.shun += sameWay ? 0.0 : weight * inLobe.y * max(-agreement, 0.0);
    float around = sameWay ? max(1.0 - dot(offset, offset) / (kRivalRange * kRivalRange), 0.0) : 0.0;
    threats.converging += around * vec2(dot(offset, me.preferredDirection - other.preferredDirection), dot(offset, offset));
    float apart = length(offset);
    float near = max(1.0 - (apart - touching) / kSpaceRange, 0.0);
    float moving = max(-velocity.x, 0.0);
    threats.pressure -= place * (near * near / max(apart, 1e-3) * (sameWay ? kSpaceSame : kSpaceOther + kSpaceMoving * moving));

    bool inTheWay =
        place.x > 0.0 && place.x < touching + kLookAhead && place.y > -touching && place.y < kLaneWidth * touching;
    threats.oncoming += inTheWay ? max(-agreement, 0.0) : 0.0;
}

Threats gatherThreats(Body me, Preference preference) {
    Threats threats;
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) { threats.inverseTime[i] = 0.0; }
    threats.headway = 1e3;
    threats.oncoming = 0.0;
    threats.density = vec2(0.0);
    threats.aside = 0.0;
    threats.shun = 0.0;
    threats.converging = vec2(0.0, 0.02);
    threats.pressure = vec2(0.0);

    float touching = me.radius + crowd.largestRadius;
    vec2 focus = me.position + (kLookAhead - kLookAside) * me.preferredDirection;
    ivec2 low = binAt(min(me.position, focus - kLookAside) - touching);
    ivec2 high = binAt(max(me.position, focus + kLookAside) + touching);
    for (int row = low.y; row <= high.y; ++row) {
        uvec2 slots = slotsOfRow(row, low.x, high.x);
        for (uint slot = slots.x; slot < slots.y; ++slot) {
            addNeighbour(threats, me, preference, sortedBody(slot)); // includes itself, to no effect
        }
    }
    return threats;
}

float speedScaleAt(float density) {
    return clamp(1.0 - exp(-kGamma * (1.0 / max(density, 0.01) - 1.0 / kJamDensity)), kCreep, 1.0);
}

Course chooseCourse(AgentState me) {
    bool jumpsQueues = isErrand(me.state) && me.timer > kMostWaitInQueue;
    Preference preference =
        Preference(preferredSpeed(me), vec2(cos(me.course.turn), sin(me.course.turn)), !jumpsQueues);
    Threats threats = gatherThreats(me.body, preference);
    float rivalry = clamp(threats.converging.x / threats.converging.y - kRivalStart, 0.0, kMostRivalry);
    threats.density.x /= 1.0 + kRivalry * rivalry;
    float queueSpeedScale = clamp(threats.headway * (1.0 + kRivalGap * rivalry) / (kTimeGap * preference.speed), 0.0, 1.0);
    vec4 traffic = textureLod(congestion, (me.body.position - kBehind * me.body.preferredDirection) / (vec2(crowd.cells) * crowd.cellSize), 0.0);
    float majority = dot(traffic.zw, me.body.preferredDirection) / (traffic.x + 0.02);
    float allScale = speedScaleAt(threats.density.x + max(kOtherWeight + kYield * majority, 0.0) * threats.density.y);
    float least = clamp(kFloor - kFloorSlope * majority, 0.0, 1.0);
    queueSpeedScale = min(queueSpeedScale, max(allScale, min(speedScaleAt(threats.density.x), least)));
    float mixed = (traffic.x - length(traffic.zw)) / (me.body.radius * me.body.radius);
    queueSpeedScale = min(queueSpeedScale, 1.0 - kDrag * min(mixed / kMixed, 1.0));
    float opposed = min(threats.oncoming / kOncomingForFullEffect, 1.0);
    // Keeping right while the way is open would only drift a whole crowd against the walls.
    float slowness = clamp(1.0 - length(me.steeringVelocity) / (kUnhinderedSpeedScale * preference.speed), 0.0, 1.0);
    vec2 preferred = normalize(vec2(1.0, opposed * (kKeepRight * slowness + kEarlyRight) + kTieBreakRight - clamp(threats.aside, -1.0, 1.0)));
    vec2 offWalls = inFrameOf(me.body.preferredDirection, wallRepulsion(wallsAround(me.body), kWallMargin));

    float bestScore = -1e9;
    Course best = me.course;
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) {
        vec2 direction = fanDirection(i);
        float freedom = 1.0 / max(threats.inverseTime[i] * kHorizon, 1.0);
        float alignment = dot(direction, preferred) + kSidestepWeight * opposed +
                          kWallWeight * min(dot(direction, offWalls), 0.0) +
                          kHysteresisWeight * dot(direction, preference.heldDirection);
        float score =
            (freedom + kQueueWeight * (1.0 - queueSpeedScale) * (1.0 - opposed) + kBaseWeight) *
            alignment;
        if (score > bestScore) {
            bestScore = score;
            best = Course(kTurns[i], min(1.0 / max(threats.inverseTime[i] * kBrakingTime, 1.0), queueSpeedScale));
        }
    }
    vec2 wanted = best.speedScale * vec2(cos(best.turn), sin(best.turn)) + threats.pressure * vec2(kSpaceAlong, 1.0);
    wanted.y -= kAsideMajority * max(majority, 0.0) * threats.shun;
    wanted.y += kSpaceWall * best.speedScale * inFrameOf(me.body.preferredDirection, wallRepulsion(wallsAround(me.body), kWallSpace)).y;
    wanted.x = max(wanted.x, 1e-3);
    return Course(atan(wanted.y, wanted.x), min(length(wanted), 1.0));
}

void main() {
    if (gl_GlobalInvocationID.x >= slotCount) {
        return;
    }
    uint slot = firstSlot + gl_GlobalInvocationID.x;
    AgentState me = loadAgent(slot);
    if (me.body.preferredDirection != vec2(0.0) && !hasFlag(me, kAgentGoneBit)) {
        me.course = chooseCourse(me);
        storeCourse(slot, me);
    }
}
