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
#include "shaders/crowd/contacts.glsl"

layout(local_size_x = 64) in;

layout(binding = 8) writeonly buffer Agents {
    Agent agents[];
};

// Exponential smoothing: the share of the remaining difference that a step makes up.
const float kSteeringResponse = 0.15;
const float kBrakingResponse = 0.45;
const float kSpeedingResponse = 0.1;
const float kTurningResponse = 0.2;

const float kFastestTurn = 6.0 * kStepSeconds; // radians a step
const float kContactResponse = 0.6;
const float kMostAcceleration = 9.0; // m/s²
const float kStalledSpeedRatio = 0.2;
const float kStallRise = 3.0;
const float kQueueRise = 0.5;
const float kLeastLuck = 3.0;
const float kStallFall = 2.0;
const float kEpochSteps = 128.0;
const uint kMostStall = 255u;
const uint kShortestAction = 8u; // steps, so that a clip has blended in before the next starts

void accelerate(inout AgentState me, PreferredVelocity preferred) {
    vec2 direction = cos(me.course.turn) * preferred.direction + sin(me.course.turn) * rightOf(preferred.direction);
    vec2 wanted = preferred.speed * me.course.speedScale * direction;
    float before = length(me.steeringVelocity);
    me.steeringVelocity = mix(me.steeringVelocity, wanted, kSteeringResponse);
    float speed = length(me.steeringVelocity);
    float braked = min(speed, mix(before, length(wanted), length(wanted) > before ? kSpeedingResponse : kBrakingResponse));
    me.steeringVelocity *= braked > 0.004 || length(wanted) > 0.004 ? braked / max(speed, 1e-6) : 0.0;
}

void move(inout AgentState me, Walls walls, Contacts contacts) {
    vec2 wanted = contacts.velocity;
    wanted *= min(kTopSpeedRatio * me.speed * inversesqrt(max(dot(wanted, wanted), 1e-12)), 1.0);
    vec2 change = kContactResponse * (brakeForWalls(walls, wanted, kContactSeconds) - me.body.velocity);
    change *= min((contacts.overlaps ? 40.0 : kMostAcceleration) * kStepSeconds * inversesqrt(max(dot(change, change), 1e-12)), 1.0);
    vec2 velocity = me.body.velocity + change;
    vec2 stride = dot(velocity, velocity) > 1e-5 ? kStepSeconds * velocity : vec2(0.0);
    vec2 end = me.speed > 0.0 ? slideAlongWalls(me.body, walls, stride) : me.body.position;
    me.body.velocity = (end - me.body.position) / kStepSeconds;
    me.body.position = end;
}

void updatePrecedence(inout AgentState me, Contacts contacts, Walls walls) {
    float effort = dot(me.steeringVelocity, me.body.preferredDirection);
    float headway = dot(me.body.velocity, me.body.preferredDirection);
    bool inVain = contacts.blocked ? headway < kStalledSpeedRatio * me.speed
                                   : effort > 0.1 * me.speed && headway < 0.25 * effort;
    bool waits = me.body.preferredDirection != vec2(0.0) && headway < kStalledSpeedRatio * me.speed;
    float dither = unitFloat(hash32(me.id + crowd.step * 7919u));
    me.stall = uint(clamp(float(me.stall) + (inVain ? kStallRise : waits ? kQueueRise : -kStallFall) + dither, 0.0, 255.0));
    float luck = unitFloat(hash32(me.id + (hash32(me.id) % 1024u + crowd.step) / uint(kEpochSteps) * 2097152u));
    bool squeezes = (me.body.precedence == kSqueezing || me.stall == kMostStall) && contacts.blocked && isTooNarrowForTwo(walls, me.body.radius);
    me.body.precedence = squeezes ? kSqueezing : int(float(me.stall) / float(kMostStall) * mix(kLeastLuck, 14.99, luck));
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

void update(inout AgentState me) {
    Walls walls = wallsAround(me.body);
    PreferredVelocity preferred = updateBehaviour(me, walls);
    bool walking = preferred.speed > 0.0;
    me.body.isAbsent = hasFlag(me, kAgentGoneBit);
    me.speed = me.body.isAbsent ? 0.0 : me.speed;

    accelerate(me, preferred);
    Contacts contacts = resolveContacts(me.body, me.steeringVelocity);
    move(me, walls, contacts);
    me.body.preferredDirection = walking ? preferred.direction : vec2(0.0);
    me.body.route = walking && me.state != kStateFlee ? me.route % 63u : 63u;
    updatePrecedence(me, contacts, walls);
    turn(me, preferred);
    animate(me, walking);
}

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= crowd.agentCount) {
        return;
    }
    AgentState me = loadAgent(slot);
    if (!hasFlag(me, kAgentGoneBit)) {
        update(me);
    }
    storeAgent(slot, me);
    agents[slot] = agentOf(me);
}
