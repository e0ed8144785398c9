#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Moves every agent by one step: it decides what it wants, follows its course, is pushed by those that it touches,
// slides along walls, and turns to face its way. Invocations run in bin order and write in that order, both the
// crowd's own state and the Agent that the renderer reads.
#include "shaders/crowd/behaviour.glsl"

layout(local_size_x = 64) in;

layout(binding = 3) writeonly buffer Agents {
    Agent agents[];
};

// Shares of the difference that are made up in a step.
const float kSteeringResponse = 0.15;
const float kBrakingResponse = 0.4;
const float kTurningResponse = 0.2;

const float kFastestTurn = 6.0 * kStepSeconds; // radians a step
const float kStiffness = 0.9;                  // the share of its overlaps that a body undoes in a step
const float kWorkersYield = 0.5;               // of a push
const float kRivalGap = 0.1;                   // metres
const float kStalledSpeedRatio = 0.1;
const uint kFrustrationToSqueeze = 180u;
const uint kMostFrustration = 255u;
const uint kWalkerPatience = 2u; // steps for each unit of frustration, until the squeeze
const uint kSidlingRate = 10u;
const uint kShortestAction = 8u; // steps, so that a clip has blended in before the next starts

struct Contacts {
    vec2 push;      // metres
    bool contested; // Somebody who is no companion stands right in its way
};

// One Jacobi iteration of contact resolution.
Contacts touchNeighbours(Body me) {
    float reach = me.radius + crowd.largestRadius + kSkin;
    ivec2 low = binAt(me.position - reach);
    ivec2 high = me.radius > 0.0 ? binAt(me.position + reach) : ivec2(-1);
    vec3 push = vec3(0.0);    // and the number of contacts
    float nearestRival = 0.0; // over 1 within kRivalGap
    for (int row = low.y; row <= high.y; ++row) {
        uvec2 slots = slotsOfRow(row, low.x, high.x);
        for (uint slot = slots.x; slot < slots.y; ++slot) {
            Body other = sortedBody(slot); // Itself too, with no push
            vec2 offset = me.position - other.position;
            float nearness = inversesqrt(max(dot(offset, offset), 1e-12));
            float depth = (touchingDistance(me, other) + kSkin) * nearness - 1.0;
            bool isRival = !areCompanions(me, other) && dot(offset, me.wish) < 0.0;
            nearestRival = max(nearestRival, isRival ? (me.radius + other.radius + kRivalGap) * nearness : 0.0);
            push += depth > 0.0 ? vec3(offset * depth, 1.0) : vec3(0.0);
        }
    }
    // A body with many contacts would overshoot if it obeyed them all in full.
    return Contacts(push.xy * min(0.5, kStiffness / max(push.z - 1.0, 1.0)), nearestRival > 1.0);
}

void accelerate(inout Walker me, Intent intent) {
    vec2 direction = cos(me.course.turn) * intent.direction + sin(me.course.turn) * rightOf(intent.direction);
    vec2 wanted = intent.speed * me.course.pace * direction;
    me.drive = mix(me.drive, wanted, kSteeringResponse);
    float speed = length(me.drive);
    float braked = min(speed, mix(speed, length(wanted), kBrakingResponse));
    me.drive *= braked > 0.004 ? braked / speed : 0.0;
}

void move(inout Walker me, Walls walls, vec2 push) {
    vec2 stride = me.drive * kStepSeconds + push;
    float longest = kTopSpeedRatio * me.speed * kStepSeconds;
    stride *= min(longest * inversesqrt(max(dot(stride, stride), 1e-12)), 1.0);
    vec2 end = me.speed > 0.0 ? slideAlongWalls(me.body, walls, stride) : me.body.position;
    me.body.velocity = (end - me.body.position) / kStepSeconds;
    me.body.position = end;
}

// The last resort against deadlock: whoever has been stalled or has pushed in vain for long enough grows softer until
// they get through. A walker waits 12 seconds, since two streams in a corridor can take that long to sort out.
void updateFrustration(inout Walker me, bool contested) {
    if (!hasFlag(me, kFroblinBit) && me.frustration < kFrustrationToSqueeze && crowd.step % kWalkerPatience != 0u) {
        return;
    }
    float effort = dot(me.drive, me.body.wish);
    float headway = dot(me.body.velocity, me.body.wish);
    bool inVain = contested ? headway < kStalledSpeedRatio * me.speed
                            : effort > kStalledSpeedRatio * me.speed && headway < 0.25 * effort;
    // Each bit of squeeze buys a step of headway, so from there on frustration must rise faster than it eases.
    uint rise = me.frustration < kFrustrationToSqueeze ? 1u : 2u;
    me.frustration = inVain ? min(me.frustration + rise, kMostFrustration) : max(me.frustration, 1u) - 1u;
    // Froblins have no such manners: any hold-up makes them sidle past others.
    uint sidling = uint(mix(float(kFrustrationToSqueeze), float(kMostFrustration), kSidlingSqueeze));
    if (hasFlag(me, kFroblinBit) && isHeldUp(me)) {
        me.frustration = max(me.frustration, min(me.frustration + kSidlingRate, sidling));
    }
    me.body.squeeze = float(max(me.frustration, kFrustrationToSqueeze) - kFrustrationToSqueeze) /
                      float(kMostFrustration - kFrustrationToSqueeze);
}

void turn(inout Walker me, Intent intent) {
    vec2 toward = me.drive + 0.2 * me.speed * intent.direction;
    vec2 local = inFrameOf(directionOf(agentHeading(agentOf(me))), toward);
    float error = intent.direction == vec2(0.0) ? 0.0 : atan(-local.y, local.x);
    int change = int(clamp(kTurningResponse * error, -kFastestTurn, kFastestTurn) / kRadiansPerFacingUnit);
    me.facing = (me.facing + uint(change) & 0xFFFFu) | uint(change) << 16u;
}

void animate(inout Walker me, bool walking) {
    Agent agent = agentOf(me);
    float speed = length(me.body.velocity);
    me.odometer += walking ? speed * kStepSeconds : 0.0;

    uint shown = agentAction(agent);
    uint age = agentActionAge(agent);
    bool moving = walking && speed > (shown == kActionIdle ? 0.15 : 0.05) * me.speed;
    uint action = actionFor(me.state, hasFlag(me, kCarryingBit), moving);
    uint clips = action != shown && age >= kShortestAction ? action | shown << 3u
                                                           : (me.status & 63u) | min(age + 1u, kMaxActionAge) << 7u;
    me.status = (me.status & ~(63u | kMaxActionAge << 7u)) | clips;
}

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= crowd.agentCount) {
        return;
    }
    Walker me = loadWalker(slot);
    Walls walls = wallsAround(me.body);
    Intent intent = behave(me, walls);
    bool walking = intent.speed > 0.0;
    if (hasFlag(me, kAgentGoneBit)) {
        me.body.radius = 0.0;
        me.speed = 0.0;
    }

    accelerate(me, intent);
    Contacts contacts = touchNeighbours(me.body);
    move(me, walls, (isWork(me.state) ? kWorkersYield : 1.0) * contacts.push);
    me.body.wish = walking ? intent.direction : vec2(0.0);
    updateFrustration(me, contacts.contested);
    turn(me, intent);
    animate(me, walking);

    storeWalker(slot, me);
    agents[slot] = agentOf(me);
}
