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
const float kTimeGap = 0.8;     // kept behind a leader: a neighbour ahead who goes the same way

const float kUnhinderedSpeedScale = 0.7; // Slower than this, it counts as hindered
const float kLeaderSpeedScale = 0.45;    // the share of its speed that a leader is expected to keep up
const float kLeastSpeedScale = 0.3;      // against neighbours who go another way
const float kLaneWidth = 2.0;            // to the right, in touching distances
const float kOncomingForFullEffect = 2.0;

// Weights in a direction's score.
const float kKeepRight = 1.0;         // the tangent of the angle that it prefers in the face of oncoming traffic
const float kTieBreakRight = 0.005;   // likewise with none, to settle ties
const float kSidestepWeight = 0.1;    // for any free direction, in the face of oncoming traffic
const float kHysteresisWeight = 0.25; // for its present course: this keeps it from flickering between two
const float kWallWeight = 0.5;        // against walking into a wall
const float kQueueWeight = 0.25;      // added to a blocked direction's freedom in a queue, so that it waits its turn
const float kBaseWeight = 0.03;       // added to every direction's freedom, so that none scores zero

const uint kMostWaitInQueue = 240u; // steps held up, after which a Froblin stops queueing

struct Preference {
    float speed;
    vec2 heldDirection; // of its present course, relative to its preferred direction
    bool queues;
};

struct Threats {
    float inverseTime[kDirectionCount]; // one over the time to the first collision
    float headway;                      // metres to the nearest leader on its present course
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
    bool isBehind = dot(offset, me.preferredDirection + other.preferredDirection) < 0.0;
    float mostInverseTime = sameWay ? (isBehind ? 0.0 : 1e3) : 1.0 / (kLeastSpeedScale * kBrakingTime);

    float touching = touchingDistance(me, other);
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
    float halfChordSquared = reach * reach - onCourse.y * onCourse.y;
    if (sameWay && !isBehind && onCourse.x > 0.0 && halfChordSquared > 0.0) {
        threats.headway = min(threats.headway, onCourse.x - sqrt(halfChordSquared) +
                                                   kLeaderSpeedScale * kTimeGap * max(velocity.x, 0.0));
    }

    bool inTheWay =
        place.x > 0.0 && place.x < touching + kLookAhead && place.y > -touching && place.y < kLaneWidth * touching;
    threats.oncoming += inTheWay ? max(-agreement, 0.0) : 0.0;
}

Threats gatherThreats(Body me, Preference preference) {
    Threats threats;
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) { threats.inverseTime[i] = 0.0; }
    threats.headway = 1e3;
    threats.oncoming = 0.0;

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

Course chooseCourse(AgentState me) {
    bool jumpsQueues = isErrand(me.state) && me.timer > kMostWaitInQueue;
    Preference preference =
        Preference(preferredSpeed(me), vec2(cos(me.course.turn), sin(me.course.turn)), !jumpsQueues);
    Threats threats = gatherThreats(me.body, preference);
    float queueSpeedScale = clamp(threats.headway / (kTimeGap * preference.speed), 0.0, 1.0);
    float opposed = min(threats.oncoming / kOncomingForFullEffect, 1.0);
    // Keeping right while the way is open would only drift a whole crowd against the walls.
    float slowness = clamp(1.0 - length(me.steeringVelocity) / (kUnhinderedSpeedScale * preference.speed), 0.0, 1.0);
    vec2 preferred = normalize(vec2(1.0, kKeepRight * opposed * slowness + kTieBreakRight));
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
            (freedom + kQueueWeight * (1.0 - queueSpeedScale) * (1.0 - opposed) + kBaseWeight + me.body.squeeze) *
            alignment;
        if (score > bestScore) {
            bestScore = score;
            best = Course(kTurns[i], min(1.0 / max(threats.inverseTime[i] * kBrakingTime, 1.0), queueSpeedScale));
        }
    }
    return best;
}

void main() {
    if (gl_GlobalInvocationID.x >= slotCount) {
        return;
    }
    uint slot = firstSlot + gl_GlobalInvocationID.x;
    AgentState me = loadAgent(slot);
    if (me.body.preferredDirection != vec2(0.0)) {
        me.course = chooseCourse(me);
        storeCourse(slot, me);
    }
}
