// One agent's whole state, unpacked. agent_state.h has the bit layout.
#ifndef FROBLINS_AGENT_STATE_GLSL
#define FROBLINS_AGENT_STATE_GLSL

#include "shaders/common/random.glsl"
#include "shaders/crowd/agent_table.glsl"
#include "shaders/crowd/bins.glsl"

const float kTurnUnitsPerRadian = 40.0;
const float kPanicSpeedRatio = 1.7;
const float kLadenSpeedRatio = 0.9;

// What local avoidance chose: how an agent departs from its preferred velocity to get past others.
struct Course {
    float turn;       // radians to the right
    float speedScale; // the share of its preferred speed
};

struct AgentState {
    Body body;
    Course course;
    vec2 steeringVelocity; // its smoothed course, before contacts and walls
    uint timer;            // steps: of work or panic to go, or spent held up on an errand
    uint stall;            // grows while it makes no headway, and sets the body's precedence
    uint route;
    uint otherRoute; // a walker's way back, or the first of a Froblin's routes
    uint stepsToHunger;
    uint stepsToSleep;
    float speed;
    bool onCorners; // whether its routes' nodes are the cells' corners rather than their centres

    uint id;
    uint facing;
    float odometer;
    uint status;
    uint state;
};

vec2 unpackVelocity(uint bits) {
    return vec2(int(bits << 16u) >> 16, int(bits) >> 16) * (1.0 / kUnitsPerMetrePerSecond);
}

uint packVelocity(vec2 velocity) {
    uvec2 units = uvec2(ivec2(round(velocity * kUnitsPerMetrePerSecond)));
    return (units.x & 0xFFFFu) | units.y << 16u;
}

AgentState unpackAgent(Body body, uvec4 behaviour, RenderState render) {
    AgentState me;
    me.body = body;
    me.steeringVelocity = unpackVelocity(behaviour.x);
    me.timer = behaviour.y & 0xFFFFu;
    me.stall = behaviour.y >> 16u & 0xFFu;
    me.route = routeOf(behaviour);
    me.stepsToHunger = behaviour.z & 0xFFFFu;
    me.stepsToSleep = behaviour.z >> 16u;
    me.speed = unpackVelocity(behaviour.w).x;
    me.otherRoute = behaviour.w >> 16u & 0xFFu;
    me.onCorners = isOnCorners(behaviour);
    me.id = render.id;
    me.facing = render.facing;
    me.odometer = render.odometer;
    me.status = render.status & (((1u << kStateShift) - 1u) | kCarryingBit | kFroblinBit);
    me.course =
        Course(float(int(render.status << 7u) >> 25) / kTurnUnitsPerRadian, 1.0 - float(render.status >> 25u) / 127.0);
    me.state = render.status >> kStateShift & 15u;
    return me;
}

AgentState loadAgent(uint slot) {
    uint agent = agentInSlot(slot);
    return unpackAgent(sortedBody(slot), loadPackedBehaviour(agent, crowd.front), loadRenderState(agent, crowd.front));
}

Agent agentOf(AgentState me) {
    uint turn = uint(int(round(me.course.turn * kTurnUnitsPerRadian))) & 127u;
    uint slowing = uint((1.0 - me.course.speedScale) * 127.0 + 0.5);
    uint status = me.status | me.state << kStateShift | turn << 18u | slowing << 25u;
    return Agent(me.body.position, me.body.velocity, me.id, me.facing, me.odometer, status);
}

RenderState renderStateOf(AgentState me) {
    return RenderState(me.id, me.facing, me.odometer, agentOf(me).status);
}

// Amends this step's state, in place.
void storeCourse(uint slot, AgentState me) {
    storeRenderState(agentInSlot(slot), crowd.front, renderStateOf(me));
}

// Writes the next step's state, in which the agent's index is this step's slot.
void storeAgent(uint slot, AgentState me) {
    uvec4 behaviour = uvec4(packVelocity(me.steeringVelocity), me.timer | me.stall << 16u | me.route << 24u,
                            me.stepsToHunger | me.stepsToSleep << 16u,
                            packVelocity(vec2(me.speed, 0.0)) | me.otherRoute << 16u | uint(me.onCorners) << 24u);
    storePackedBody(slot, packBody(me.body));
    storePackedBehaviour(slot, nextCopy(), behaviour);
    storeRenderState(slot, nextCopy(), renderStateOf(me));
}

bool hasFlag(AgentState me, uint bit) {
    return (me.status & bit) != 0u;
}

// The sine and cosine to within 0.0002, from a polynomial that is shorter than a CPU driver's own.
vec2 directionOf(float heading) {
    vec2 turns = heading * (0.5 / kPi) + vec2(0.25, 0.5);
    vec2 x = 1.0 - 4.0 * abs(turns - floor(turns) - 0.5);
    return x * (1.5706268 + x * x * (-0.6432292 + 0.0727102 * x * x));
}

float preferredSpeed(AgentState me) {
    return me.speed * (me.state == kStateFlee ? kPanicSpeedRatio : hasFlag(me, kCarryingBit) ? kLadenSpeedRatio : 1.0);
}

vec2 rightOf(vec2 direction) {
    return vec2(-direction.y, direction.x);
}

// A vector's parts ahead and to the right.
vec2 inFrameOf(vec2 forward, vec2 vector) {
    return vec2(dot(vector, forward), dot(vector, rightOf(forward)));
}

vec2 unitOrZero(vec2 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-12));
}

#endif
