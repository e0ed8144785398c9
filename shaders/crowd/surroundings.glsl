// What an agent sees of its neighbours when it plans: all that avoid.comp needs, summed in one walk over the bins.
// Vectors are in the frame of its preferred direction, with x ahead and y to the right.
#include "shaders/crowd/agent_state.glsl"
#include "shaders/crowd/candidates.glsl"

const int kDirectionCount = 7;
const float kTurns[kDirectionCount] = {0.0, 0.25, -0.25, 0.6, -0.6, 1.2, -1.2}; // radians to the right

const float kMargin = 0.034; // metres kept from those who go another way

const float kLeaderSeconds = 0.19;  // A leader is trusted to keep its speed for this long
const float kMostInverseTime = 2.6; // 1/s: a neighbour who goes another way counts as no nearer than this
const float kPersonalSpace = 0.94;  // metres around a body that count toward the density
const float kPersonRadius = 0.155;  // Densities are in people of this size

// How hard a neighbour at its side makes it edge away, as shares of its speed.
const float kElbowRoomFromLeaders = 0.2;
const float kElbowRoomFromOthers = 0.37;
const float kElbowRoomPerOncomingSpeed = 0.49; // s/m

struct Preference {
    float speed;
    vec2 heldDirection; // of its present course
    bool queues;
};

// In a density, x is of its leaders: those who go its way and have the right of way. y is of those who go another way
// or stand.
struct Surroundings {
    float inverseTime[kDirectionCount]; // one over the time to the first collision
    float headway;                      // metres to the nearest leader on its present course
    vec2 density;                       // people a square metre, in a lobe ahead
    vec2 densityToTheRight;             // its moment; y counts only those who come toward it
    vec2 closingIn;                     // x over y is how fast the paths of its leaders converge, in 1/m
    float leadersSpeed;                 // their mean, along its way
    float elbowing;                     // the share of its speed with which it edges to the right
};

vec2 fanDirection(int i) {
    return vec2(cos(kTurns[i]), sin(kTurns[i]));
}

// Tests each direction against one neighbour's velocity obstacle.
void addVelocityObstacle(inout Surroundings seen, float speed, vec2 place, vec2 velocity, float reach, float most) {
    float clearance = max(dot(place, place) - reach * reach, 1e-3);
    float inverseClearance = 1.0 / clearance;
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) {
        vec2 closing = speed * fanDirection(i) - velocity;
        float approach = dot(closing, place);
        float discriminant = approach * abs(approach) - dot(closing, closing) * clearance;
        float inverseTime = (approach + sqrt(abs(discriminant))) * inverseClearance;
        inverseTime = inverseTime < most ? inverseTime : most;
        seen.inverseTime[i] =
            discriminant > 0.0 && inverseTime > seen.inverseTime[i] ? inverseTime : seen.inverseTime[i];
    }
}

// `lobeScale` is one over the half axes of the lobe in which it feels the density.
void addNeighbour(inout Surroundings seen, Body me, Preference preference, vec2 lobeScale, Body other) {
    vec2 offset = other.position - me.position;
    vec2 place = inFrameOf(me.preferredDirection, offset);
    vec2 velocity = inFrameOf(me.preferredDirection, other.velocity);
    vec2 otherWay = inFrameOf(me.preferredDirection, other.preferredDirection);
    float touching = me.radius + other.radius;

    // Of two who go the same way, the one behind gives way and the one in front takes no notice. That keeps queues
    // from pressing, and from forming arches at doors. Nobody comes to a stop for any other neighbour: both might
    // wait for ever.
    bool sameWay = preference.queues && goSameWay(me, other);
    bool isLeader = sameWay && leadOver(me, other) < 0.0;
    bool isOther = !sameWay && !squeezeBy(me, other);
    float reach = touching + (sameWay ? 0.0 : kMargin);
    addVelocityObstacle(seen, preference.speed, place, velocity, reach,
                        isLeader  ? 1e3
                        : isOther ? kMostInverseTime
                                  : 0.0);

    vec2 onCourse = inFrameOf(preference.heldDirection, place);
    float halfChordSquared = reach * reach - onCourse.y * onCourse.y;
    float headway = onCourse.x - sqrt(abs(halfChordSquared)) + kLeaderSeconds * max(velocity.x, 0.0);
    seen.headway = isLeader && onCourse.x > 0.0 && halfChordSquared > 0.0 ? min(seen.headway, headway) : seen.headway;

    vec2 inLobe = place * lobeScale - vec2(1.0, 0.0);
    float size = other.radius + kPersonalSpace;
    vec2 weight = size * size * max(1.0 - dot(inLobe, inLobe), 0.0) * vec2(isLeader, isOther);
    seen.density += weight;
    seen.leadersSpeed += weight.x * velocity.x;
    seen.densityToTheRight += inLobe.y * weight * vec2(1.0, max(-otherWay.x, 0.0));
    seen.closingIn += weight.x * place.y * vec2(-otherWay.y, place.y);

    float nearness = max(1.0 - dot(place, place) * lobeScale.y * lobeScale.y, 0.0);
    seen.elbowing -= inLobe.y * nearness *
                     (isOther    ? kElbowRoomFromOthers + kElbowRoomPerOncomingSpeed * max(-velocity.x, 0.0)
                      : isLeader ? kElbowRoomFromLeaders
                                 : 0.0);
}

// Whether a body is within `reach` of a line ahead of the agent.
bool isInView(Body me, float reach, Body other) {
    const float kHalfLine = 0.5 * (kLookAhead - kLookAside);
    vec2 place = inFrameOf(me.preferredDirection, other.position - me.position);
    float pastTheLine = abs(place.x - kHalfLine) - kHalfLine;
    place.x = pastTheLine > 0.0 ? pastTheLine : 0.0;
    return !other.isAbsent && dot(place, place) < reach * reach;
}

Surroundings lookAround(uint ownSlot, Body me, Preference preference) {
    Surroundings seen;
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) { seen.inverseTime[i] = 0.0; }
    seen.headway = 1e3;
    seen.density = vec2(0.0);
    seen.densityToTheRight = vec2(0.0);
    seen.closingIn = vec2(0.0, 1e-3);
    seen.leadersSpeed = 0.0;
    seen.elbowing = 0.0;

    vec2 lobeScale = vec2(2.0, 1.0) / (2.0 * me.radius + vec2(kLookAhead, kLookAside));
    float reach = me.radius + crowd.largestRadius + kLookAside;
    vec2 focus = me.position + (kLookAhead - kLookAside) * me.preferredDirection;
    Candidates list = candidatesIn(min(me.position, focus) - reach, max(me.position, focus) + reach, 4);
    for (uint first = 0u; first < list.count; first += 32u) {
        uint inView = 0u;
        for (uint i = 0u; i < min(list.count - first, 32u); ++i) {
            uint slot = slotOf(list, first + i);
            inView |= uint(slot != ownSlot && isInView(me, reach, sortedBody(slot))) << i;
        }
        while (inView != 0u) {
            addNeighbour(seen, me, preference, lobeScale, sortedBody(slotOf(list, first + takeLowest(inView))));
        }
    }

    float personSize = kPersonRadius + kPersonalSpace;
    float perSquareMetre = 2.0 / kPi * lobeScale.x * lobeScale.y / (personSize * personSize);
    seen.leadersSpeed /= seen.density.x + 1e-6;
    seen.density *= perSquareMetre;
    seen.densityToTheRight *= perSquareMetre;
    return seen;
}
