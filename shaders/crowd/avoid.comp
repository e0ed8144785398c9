#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Local avoidance. For each of a fixed fan of directions around its wish, an agent finds how soon it would hit a
// neighbour (the velocity obstacles of Fiorini and Shiller, 1998), and takes the one that promises most headway, at a
// pace that keeps a time gap. It holds that course for kStepsPerCourse steps, about a person's reaction time, so a
// dispatch serves one share of the slots.
#include "shaders/crowd/walls.glsl"

layout(local_size_x = 64) in;

layout(push_constant) uniform Share {
    uint firstSlot;
    uint slotCount;
};

const int kDirectionCount = 9;
const float kTurns[kDirectionCount] = {0.0, 0.2, -0.2, 0.45, -0.45, 0.85, -0.85, 1.4, -1.4}; // radians to the right

// Metres, from the rims of the bodies.
const float kLookAhead = 2.4;
const float kLookAside = 0.6;
const float kBerth = 0.05;
const float kQueueBerth = 0.04;
const float kWallBerth = 0.15;

// Seconds.
const float kHorizon = 2.0;     // A direction with no collision sooner than this is free
const float kBrakingTime = 0.4; // It slows so as to keep a collision this far off
const float kTimeGap = 0.8;     // behind a companion

const float kUnhinderedPace = 0.7;
const float kTrust = 0.45;    // the share of its speed that a companion ahead is expected to keep up
const float kCreep = 0.3;     // the least pace against those who are not companions
const float kLaneWidth = 2.0; // to the right, in touching distances
const float kOncomingForFullEffect = 2.0;

// Weights in a direction's score.
const float kKeepRight = 1.0;     // the tangent of the angle that it prefers in the face of oncoming traffic
const float kRightHanded = 0.005; // likewise with none, to settle ties
const float kSidestep = 0.1;      // for any free direction, in the face of oncoming traffic
const float kHabit = 0.25;        // for its present course: this keeps it from flickering between two
const float kShyness = 0.5;       // against walking into a wall
const float kPatience = 0.25;     // for its place in a queue, however blocked
const float kPersistence = 0.03;  // for its way anywhere, however blocked

const uint kPatienceInQueue = 240u; // steps held up, after which a Froblin elbows its way

struct Aim {
    float speed;
    vec2 habit; // its present course
    bool queues;
};

struct Outlook {
    float urgency[kDirectionCount]; // one over the time to the first collision
    float headway;                  // metres to the nearest companion on its present course
    float oncoming;                 // about how many are coming at it in its lane or to the right of it
};

vec2 fanDirection(int i) {
    return vec2(cos(kTurns[i]), sin(kTurns[i]));
}

void consider(inout Outlook outlook, Body me, Aim aim, Body other) {
    vec2 offset = other.position - me.position;
    vec2 place = inFrameOf(me.wish, offset);
    vec2 velocity = inFrameOf(me.wish, other.velocity);
    float agreement = dot(me.wish, other.wish);

    // Of two who go the same way, the one behind gives way and the one in front takes no notice. Queues then neither
    // press nor arch. Nobody waits for an opponent or a bystander, or both might wait for ever.
    bool companion = aim.queues && areCompanions(me, other);
    bool follows = dot(offset, me.wish + other.wish) < 0.0;
    float mostUrgent = companion ? (follows ? 0.0 : 1e3) : 1.0 / (kCreep * kBrakingTime);

    float touching = touchingDistance(me, other);
    float reach = touching + (companion ? kQueueBerth : kBerth);
    float clearance = max(dot(offset, offset) - reach * reach, 1e-3);
    float inverseClearance = 1.0 / clearance;
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) {
        vec2 closing = aim.speed * fanDirection(i) - velocity;
        float approach = dot(closing, place);
        float discriminant = approach * abs(approach) - dot(closing, closing) * clearance;
        float urgency = min((approach + sqrt(max(discriminant, 0.0))) * inverseClearance, mostUrgent);
        outlook.urgency[i] = max(outlook.urgency[i], discriminant > 0.0 ? urgency : 0.0);
    }

    vec2 onCourse = inFrameOf(aim.habit, place);
    float halfChordSquared = reach * reach - onCourse.y * onCourse.y;
    if (companion && !follows && onCourse.x > 0.0 && halfChordSquared > 0.0) {
        outlook.headway =
            min(outlook.headway, onCourse.x - sqrt(halfChordSquared) + kTrust * kTimeGap * max(velocity.x, 0.0));
    }

    bool inTheWay =
        place.x > 0.0 && place.x < touching + kLookAhead && place.y > -touching && place.y < kLaneWidth * touching;
    outlook.oncoming += inTheWay ? max(-agreement, 0.0) : 0.0;
}

Outlook lookAround(Body me, Aim aim) {
    Outlook outlook;
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) { outlook.urgency[i] = 0.0; }
    outlook.headway = 1e3;
    outlook.oncoming = 0.0;

    float touching = me.radius + crowd.largestRadius;
    vec2 focus = me.position + (kLookAhead - kLookAside) * me.wish;
    ivec2 low = binAt(min(me.position, focus - kLookAside) - touching);
    ivec2 high = binAt(max(me.position, focus + kLookAside) + touching);
    for (int row = low.y; row <= high.y; ++row) {
        uvec2 slots = slotsOfRow(row, low.x, high.x);
        for (uint slot = slots.x; slot < slots.y; ++slot) {
            consider(outlook, me, aim, sortedBody(slot)); // Itself too, to no effect
        }
    }
    return outlook;
}

Course chooseCourse(Walker me) {
    bool jumpsQueues = isErrand(me.state) && me.timer > kPatienceInQueue;
    Aim aim = Aim(wantedSpeed(me), vec2(cos(me.course.turn), sin(me.course.turn)), !jumpsQueues);
    Outlook outlook = lookAround(me.body, aim);
    float queuePace = clamp(outlook.headway / (kTimeGap * aim.speed), 0.0, 1.0);
    float opposed = min(outlook.oncoming / kOncomingForFullEffect, 1.0);
    // Keeping right while the way is open would only drift a whole crowd against the walls.
    float slowness = clamp(1.0 - length(me.drive) / (kUnhinderedPace * aim.speed), 0.0, 1.0);
    vec2 preferred = normalize(vec2(1.0, kKeepRight * opposed * slowness + kRightHanded));
    vec2 offWalls = inFrameOf(me.body.wish, wallPressure(wallsAround(me.body), kWallBerth));

    float bestScore = -1e9;
    Course best = me.course;
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) {
        vec2 direction = fanDirection(i);
        float freedom = 1.0 / max(outlook.urgency[i] * kHorizon, 1.0);
        float worth = dot(direction, preferred) + kSidestep * opposed + kShyness * min(dot(direction, offWalls), 0.0) +
                      kHabit * dot(direction, aim.habit);
        float score =
            (freedom + kPatience * (1.0 - queuePace) * (1.0 - opposed) + kPersistence + me.body.squeeze) * worth;
        if (score > bestScore) {
            bestScore = score;
            best = Course(kTurns[i], min(1.0 / max(outlook.urgency[i] * kBrakingTime, 1.0), queuePace));
        }
    }
    return best;
}

void main() {
    if (gl_GlobalInvocationID.x >= slotCount) {
        return;
    }
    uint slot = firstSlot + gl_GlobalInvocationID.x;
    Walker me = loadWalker(slot);
    if (me.body.wish != vec2(0.0)) {
        me.course = chooseCourse(me);
        storeCourse(slot, me);
    }
}
