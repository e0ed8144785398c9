#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
// Moves every agent by one step. The behaviour state machine and the flow field give it a preferred velocity; it
// follows the course that avoid.comp chose around that, gives way to the bodies that it would touch, slides along
// walls, and turns to face its way. This is the agent update of Oat and Tatarchuk (2008), with contacts added.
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
const float kSteeringResponse = 0.18;
const float kSpeedingResponse = 0.16;
const float kBrakingResponse = 0.45;
const float kContactResponse = 0.8;
const float kTurningResponse = 0.2;

const float kMostAcceleration = 9.0; // m/s²: about what shoes can grip
const float kImpactOverlap = 0.2;    // In diameters. A body that gets this far into another is stopped by it
const float kImpactAcceleration = 40.0;
const float kFastestTurn = 6.0 * kStepSeconds; // radians a step

// The stall count, by the step.
const float kStalledSpeedRatio = 0.2;
const uint kStallRise = 3u;
const uint kStallFall = 2u;
const uint kStepsPerStallInQueue = 8u;
const uint kMostStall = 255u;
const float kLeastTopPrecedence = 3.0; // What a full count is worth is drawn anew now and then, which breaks ties
const uint kStepsPerDraw = 128u;

const uint kShortestAction = 8u; // steps, so that a clip has blended in before the next starts

vec2 limited(vec2 vector, float longest) {
    return vector * min(longest * inversesqrt(dot(vector, vector) + 1e-12), 1.0);
}

void accelerate(inout AgentState me, PreferredVelocity preferred) {
    vec2 turn = directionOf(me.course.turn);
    vec2 direction = turn.y * preferred.direction + turn.x * rightOf(preferred.direction);
    float wanted = preferred.speed * me.course.speedScale;
    float before = length(me.steeringVelocity);
    float speed = mix(before, wanted, wanted > before ? kSpeedingResponse : kBrakingResponse);
    me.steeringVelocity = limited(mix(me.steeringVelocity, wanted * direction, kSteeringResponse), speed);
}

void move(inout AgentState me, Walls walls, Contacts contacts) {
    vec2 wanted = brakeForWalls(walls, limited(contacts.velocity, kTopSpeedRatio * me.speed), kContactSeconds);
    float most = contacts.overlap > kImpactOverlap ? kImpactAcceleration : kMostAcceleration;
    vec2 velocity = me.body.velocity + limited(kContactResponse * (wanted - me.body.velocity), most * kStepSeconds);
    vec2 stride = dot(velocity, velocity) > 1e-5 ? kStepSeconds * velocity : vec2(0.0);
    vec2 end = me.speed > 0.0 ? slideAlongWalls(me.body, walls, stride) : me.body.position;
    me.body.velocity = (end - me.body.position) * float(kStepsPerSecond);
    me.body.position = end;
}

// Whoever has been held up for longer gets the right of way. Only where two cannot pass does that end in a squeeze.
void updatePrecedence(inout AgentState me, Contacts contacts, Walls walls) {
    float effort = dot(me.steeringVelocity, me.body.preferredDirection);
    float headway = dot(me.body.velocity, me.body.preferredDirection);
    bool waits = me.body.preferredDirection != vec2(0.0) && headway < kStalledSpeedRatio * me.speed;
    bool inVain = waits && (contacts.isBlocked || (effort > 0.1 * me.speed && headway < 0.25 * effort));
    uint rise = inVain ? kStallRise : uint(crowd.step % kStepsPerStallInQueue == 0u);
    me.stall = waits ? min(me.stall + rise, kMostStall) : max(me.stall, kStallFall) - kStallFall;

    float luck = unitFloat(hash32(me.id + ((me.id * 37u + crowd.step) / kStepsPerDraw << 21u)));
    float top = mix(kLeastTopPrecedence, float(kSqueezing) - 0.01, luck);
    bool squeezes = (me.body.precedence == kSqueezing || me.stall == kMostStall) && contacts.isBlocked &&
                    isTooNarrowForTwo(walls, me.body.radius);
    me.body.precedence = squeezes ? kSqueezing : int(float(me.stall) * (1.0 / float(kMostStall)) * top);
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

void update(inout AgentState me, uint slot) {
    Walls walls = wallsAround(me.body);
    PreferredVelocity preferred = updateBehaviour(me, walls);
    bool walking = preferred.speed > 0.0;
    me.body.isAbsent = hasFlag(me, kAgentGoneBit);
    me.speed = me.body.isAbsent ? 0.0 : me.speed;

    accelerate(me, preferred);
    Contacts contacts = resolveContacts(slot, me.body, me.steeringVelocity);
    move(me, walls, contacts);
    me.body.preferredDirection = walking ? preferred.direction : vec2(0.0);
    me.body.route = walking && me.state != kStateFlee ? me.route % kNoRoute : kNoRoute;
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
        update(me, slot);
    }
    storeAgent(slot, me);
    agents[slot] = agentOf(me);
}
