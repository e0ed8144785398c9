#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
// Local avoidance. An agent picks one of a fixed fan of directions around its preferred one, by the time to its first
// collision along each (sampled velocity obstacles: Fiorini and Shiller, 1998). It picks its pace by the headway to
// its leader and the density ahead, and it edges aside to open lanes. It holds that course for kStepsPerPlan steps,
// about a person's reaction time, so each dispatch plans for one agent in kStepsPerPlan.
//
// Reads:  the binned agents, their state, the wall map and the congestion map.
// Writes: the course in the state of each agent that plans.
// Paper:  Oat and Tatarchuk (2008), "Local Navigation and Avoidance" and "Direction Determination".

const int kAgentStatesBinding = 1;
const int kBinsBinding = 2;
const int kWallMapBinding = 5;

#include "shaders/crowd/surroundings.glsl"
#include "shaders/crowd/walls.glsl"

layout(local_size_x = 64) in;

layout(binding = 6) uniform sampler2D congestion; // see congestion.comp
layout(binding = 7) uniform sampler2D openShares; // of the ground around each of its texels
layout(push_constant) uniform SlotRange {
    uint firstSlot;
    uint slotCount;
};

// The constants are fitted to the experiments and scenes in docs/crowd.md, all at once.

// Seconds.
const float kHorizon = 0.9;        // A direction with no collision sooner than this is free
const float kBrakingTime = 0.32;   // It slows so as to keep a collision this far off
const float kTimeGap = 0.44;       // kept behind a leader
const float kTimeGapInFile = 0.89; // likewise where there is no room to walk beside it

// Speed against density, in people a square metre. The curve has the form of Weidmann's (1993).
const float kGamma = 3.88; // times m/s
const float kJamDensity = 4.47;
const float kCreep = 0.072; // the share of its speed with which it still closes up in a jam

// The same people fill a corridor more than open ground, since they keep off its walls.
const float kConfinement = 0.46;
const float kLookAtWalls = 2.1; // metres ahead

// People close up where their paths converge, or another would take the gap. Convergence is in 1/m.
const float kRivalry = 1.1;
const float kMostConvergence = 0.22;

// They close up, too, behind leaders who are pulling away. So a short gap passes more than a corridor as wide.
const float kPull = 4.3; // s/m

// Where streams meet, the local majority waits and makes way, and the minority presses on. So a crossing is emptied
// before it is filled, and a lane through a waiting crowd widens instead of tapering.
const float kOthersWeight = 0.28; // in the density ahead, of those who go another way
const float kOthersWeightPerMajority = 1.1;
const float kLeastPace = 0.44; // that those others can slow it to
const float kLeastPacePerMajority = 0.24;
const float kMakingWay = 2.1;  // its speed to the side, for each oncoming person a square metre on the other side
const float kLookBehind = 0.5; // metres, to where the majority is judged
const float kWariness = 0.15;  // the share of its speed that it gives up among several streams
const float kFullyMixed = 0.6; // congestion that goes different ways, over its radius squared

// The tangent of the angle by which it turns from the denser side, for each person a square metre there.
const float kSpreading = 0.44;
const float kShunning = 0.36;   // for oncoming ones, which sorts the streams into lanes
const float kKeepRight = 0.005; // settles ties

// Weights in a direction's score.
const float kHysteresisWeight = 0.2; // for its present course: this keeps it from flickering between two
const float kWallWeight = 0.51;      // against walking into a wall
const float kQueueWeight = 6.0;      // added to a blocked direction's freedom in a queue, so that it waits its turn
const float kImpatience = 6.7;       // takes that away, for each person a square metre who goes another way
const float kBaseWeight = 0.03;      // added to every direction's freedom, so that none scores zero

const float kMostEdging = 0.65;  // the share of its speed with which it moves aside, at most
const float kWallMargin = 0.25;  // metres
const float kWallShyness = 0.29; // the share of its pace with which it edges off a wall that it touches

const uint kMostWaitInQueue = 240u; // steps held up, after which a Froblin stops queueing

// The streams around an agent, from the congestion map.
struct Traffic {
    float majority; // from -1 if all come toward it, to 1 if all go its way
    float mixing;   // from 0 in one stream, to 1
    float walled;   // the share of the ground ahead that walls take
};

Traffic trafficAround(Body me) {
    vec2 perMetre = 1.0 / (vec2(crowd.cells) * crowd.cellSize);
    vec4 here = textureLod(congestion, (me.position - kLookBehind * me.preferredDirection) * perMetre, 0.0);
    float open = textureLod(openShares, (me.position + kLookAtWalls * me.preferredDirection) * perMetre, 0.0).x;
    return Traffic(dot(here.zw, me.preferredDirection) / (here.x + 0.02),
                   clamp((here.x - length(here.zw)) / (kFullyMixed * me.radius * me.radius), 0.0, 1.0), 1.0 - open);
}

// Gamma falls with a walker's own speed, since in a throng the quick are little quicker than the slow.
float paceAtDensity(float density, float speed) {
    return max(1.0 - exp(kGamma / speed * min(1.0 / kJamDensity - 1.0 / max(density, 1e-3), 0.0)), kCreep);
}

// The share of its preferred speed that the crowd leaves it.
float choosePace(AgentState me, Surroundings seen, Traffic traffic, Walls walls) {
    float speed = preferredSpeed(me);
    float timeGap = isTooNarrowForTwo(walls, me.body.radius) ? kTimeGapInFile : kTimeGap;
    float convergence = clamp(seen.closingIn.x / seen.closingIn.y, 0.0, kMostConvergence);
    float lag = max(seen.leadersSpeed - dot(me.body.velocity, me.body.preferredDirection), 0.0);
    float leaders =
        seen.density.x * (1.0 + kConfinement * traffic.walled) / (1.0 + kRivalry * convergence + kPull * lag);
    float others = seen.density.y * max(kOthersWeight + kOthersWeightPerMajority * traffic.majority, 0.0);
    float least = min(kLeastPace - kLeastPacePerMajority * traffic.majority, paceAtDensity(leaders, speed));
    float byDensity = max(paceAtDensity(leaders + others, speed), least);
    return clamp(min(seen.headway / (timeGap * speed), byDensity), 0.0, 1.0 - kWariness * traffic.mixing);
}

// A direction of the fan, times the share of its speed that it can walk there.
vec2 chooseStride(Surroundings seen, Preference preference, vec2 offWalls, float pace) {
    float shying = clamp(dot(seen.densityToTheRight, vec2(kSpreading, kShunning)), -1.0, 1.0);
    vec2 preferred = normalize(vec2(1.0, kKeepRight - shying));
    float patience = kBaseWeight + kQueueWeight * (1.0 - pace) * max(1.0 - kImpatience * seen.density.y, 0.0);
    float bestScore = -1e9;
    vec3 best = vec3(0.0); // and its inverse time
    [[unroll]] for (int i = 0; i < kDirectionCount; ++i) {
        vec2 direction = fanDirection(i);
        float freedom = 1.0 / max(seen.inverseTime[i] * kHorizon, 1.0);
        float alignment = dot(direction, preferred) + kWallWeight * min(dot(direction, offWalls), 0.0) +
                          kHysteresisWeight * dot(direction, preference.heldDirection);
        float score = (freedom + patience) * alignment;
        best = score > bestScore ? vec3(direction, seen.inverseTime[i]) : best;
        bestScore = max(score, bestScore);
    }
    return best.xy * min(1.0 / max(best.z * kBrakingTime, 1.0), pace);
}

Course chooseCourse(uint slot, AgentState me) {
    bool jumpsQueues = isErrand(me.state) && me.timer > kMostWaitInQueue;
    Preference preference =
        Preference(preferredSpeed(me), vec2(cos(me.course.turn), sin(me.course.turn)), !jumpsQueues);
    Surroundings seen = lookAround(slot, me.body, preference);
    Traffic traffic = trafficAround(me.body);
    Walls walls = wallsAround(me.body);
    vec2 offWalls = inFrameOf(me.body.preferredDirection, wallRepulsion(walls, kWallMargin));

    float pace = choosePace(me, seen, traffic, walls);
    vec2 stride = chooseStride(seen, preference, offWalls, pace);
    float makingWay = -kMakingWay * max(traffic.majority, 0.0) * seen.densityToTheRight.y;
    stride.y += clamp(seen.elbowing + makingWay, -kMostEdging, kMostEdging) + kWallShyness * pace * offWalls.y;
    return Course(atan(stride.y, stride.x + 1e-3), min(length(stride), 1.0));
}

void main() {
    if (gl_GlobalInvocationID.x >= slotCount) {
        return;
    }
    uint slot = firstSlot + gl_GlobalInvocationID.x;
    AgentState me = loadAgent(slot);
    if (me.body.preferredDirection != vec2(0.0) && !hasFlag(me, kAgentGoneBit)) {
        me.course = chooseCourse(slot, me);
        storeCourse(slot, me);
    }
}
