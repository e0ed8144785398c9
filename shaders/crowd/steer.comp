#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
// Moves every agent by one step. The behaviour state machine and the flow field give it a preferred velocity; it
// follows the course that avoid.comp chose around that, is pushed by the bodies that it touches, slides along walls,
// and turns to face its way. This is the agent update of Oat and Tatarchuk (2008), with contacts added.
//
// Reads:  the binned agents, their state, the wall map and the flow fields.
// Writes: in bin order, the next step's state and the Agent that the renderer reads; and the gold counters.

const int kAgentStatesBinding = 1;
const int kBinsBinding = 2;
const int kWallMapBinding = 5;
const int kFlowFieldsBinding = 6;
const int kGoldBinding = 7;

#include "shaders/crowd/behaviour.glsl"

layout(local_size_x = 64) in;

layout(binding = 8) writeonly buffer Agents {
    Agent agents[];
};

// Exponential smoothing: the share of the remaining difference that a step makes up.
const float kSteeringResponse = 0.15;
const float kBrakingResponse = 0.4;
const float kTurningResponse = 0.2;

const float kFastestTurn = 6.0 * kStepSeconds; // radians a step
const float kStiffness = 0.9;                  // the share of its overlaps that a body undoes in a step
const float kWorkersYield = 0.5;               // the share of a push that moves an agent at work
const float kBlockerGap = 0.1;                 // metres
const float kStalledSpeedRatio = 0.1;
const uint kStallToSqueeze = 180u;
const uint kMostStall = 255u;
const uint kWalkerStepsPerStall = 2u; // until the squeeze starts
const uint kFroblinStallRate = 10u;
const uint kShortestAction = 8u; // steps, so that a clip has blended in before the next starts

struct Contacts {
    vec2 push;    // metres
    bool blocked; // A neighbour who goes another way stands right in front of it
};

// One Jacobi iteration of contact resolution.
Contacts resolveContacts(Body me) {
    float reach = me.radius + crowd.largestRadius + kContactMargin;
    ivec2 low = binAt(me.position - reach);
    ivec2 high = me.radius > 0.0 ? binAt(me.position + reach) : ivec2(-1);
    vec3 push = vec3(0.0);      // z counts the contacts
    float nearestBlocker = 0.0; // over 1 within kBlockerGap
    for (int row = low.y; row <= high.y; ++row) {
        uvec2 slots = slotsOfRow(row, low.x, high.x);
        for (uint slot = slots.x; slot < slots.y; ++slot) {
            Body other = sortedBody(slot); // includes itself, with no push
            vec2 offset = me.position - other.position;
            float nearness = inversesqrt(max(dot(offset, offset), 1e-12));
            float depth = (touchingDistance(me, other) + kContactMargin) * nearness - 1.0;
            bool isBlocker = !goSameWay(me, other) && dot(offset, me.preferredDirection) < 0.0;
            nearestBlocker = max(nearestBlocker, isBlocker ? (me.radius + other.radius + kBlockerGap) * nearness : 0.0);
            push += depth > 0.0 ? vec3(offset * depth, 1.0) : vec3(0.0);
        }
    }
    // A body with many contacts would overshoot if it obeyed them all in full.
    return Contacts(push.xy * min(0.5, kStiffness / max(push.z - 1.0, 1.0)), nearestBlocker > 1.0);
}

void accelerate(inout AgentState me, PreferredVelocity preferred) {
    vec2 direction = cos(me.course.turn) * preferred.direction + sin(me.course.turn) * rightOf(preferred.direction);
    vec2 wanted = preferred.speed * me.course.speedScale * direction;
    me.steeringVelocity = mix(me.steeringVelocity, wanted, kSteeringResponse);
    float speed = length(me.steeringVelocity);
    float braked = min(speed, mix(speed, length(wanted), kBrakingResponse));
    me.steeringVelocity *= braked > 0.004 ? braked / speed : 0.0;
}

void move(inout AgentState me, Walls walls, vec2 push) {
    vec2 stride = me.steeringVelocity * kStepSeconds + push;
    float longest = kTopSpeedRatio * me.speed * kStepSeconds;
    stride *= min(longest * inversesqrt(max(dot(stride, stride), 1e-12)), 1.0);
    vec2 end = me.speed > 0.0 ? slideAlongWalls(me.body, walls, stride) : me.body.position;
    me.body.velocity = (end - me.body.position) / kStepSeconds;
    me.body.position = end;
}

// The last resort against deadlock: whoever has been stalled or has pushed in vain for long enough lets others into
// their disc until they get through. A walker waits 12 seconds first, since two streams in a corridor can take that
// long to sort out.
void updateStall(inout AgentState me, bool blocked) {
    if (!hasFlag(me, kFroblinBit) && me.stall < kStallToSqueeze && crowd.step % kWalkerStepsPerStall != 0u) {
        return;
    }
    float effort = dot(me.steeringVelocity, me.body.preferredDirection);
    float headway = dot(me.body.velocity, me.body.preferredDirection);
    bool inVain = blocked ? headway < kStalledSpeedRatio * me.speed
                          : effort > kStalledSpeedRatio * me.speed && headway < 0.25 * effort;
    // Each bit of squeeze buys a step of headway, so from there on the stall count must rise faster than it eases.
    uint rise = me.stall < kStallToSqueeze ? 1u : 2u;
    me.stall = inVain ? min(me.stall + rise, kMostStall) : max(me.stall, 1u) - 1u;
    // A Froblin does not wait: any hold-up soon gives it the squeeze that lets crossing traffic by.
    uint crossing = uint(mix(float(kStallToSqueeze), float(kMostStall), kCrossingSqueeze));
    if (hasFlag(me, kFroblinBit) && isHeldUp(me)) {
        me.stall = max(me.stall, min(me.stall + kFroblinStallRate, crossing));
    }
    me.body.squeeze = float(max(me.stall, kStallToSqueeze) - kStallToSqueeze) / float(kMostStall - kStallToSqueeze);
}

void turn(inout AgentState me, PreferredVelocity preferred) {
    vec2 toward = me.steeringVelocity + 0.2 * me.speed * preferred.direction;
    vec2 local = inFrameOf(directionOf(agentHeading(agentOf(me))), toward);
    float error = preferred.direction == vec2(0.0) ? 0.0 : atan(-local.y, local.x);
    int change = int(clamp(kTurningResponse * error, -kFastestTurn, kFastestTurn) / kRadiansPerFacingUnit);
    me.facing = (me.facing + uint(change) & 0xFFFFu) | uint(change) << 16u;
}

void animate(inout AgentState me, bool walking) {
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
    AgentState me = loadAgent(slot);
    Walls walls = wallsAround(me.body);
    PreferredVelocity preferred = updateBehaviour(me, walls);
    bool walking = preferred.speed > 0.0;
    if (hasFlag(me, kAgentGoneBit)) {
        me.body.radius = 0.0;
        me.speed = 0.0;
    }

    accelerate(me, preferred);
    Contacts contacts = resolveContacts(me.body);
    move(me, walls, (isWork(me.state) ? kWorkersYield : 1.0) * contacts.push);
    me.body.preferredDirection = walking ? preferred.direction : vec2(0.0);
    updateStall(me, contacts.blocked);
    turn(me, preferred);
    animate(me, walking);

    storeAgent(slot, me);
    agents[slot] = agentOf(me);
}
