#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
// Lets in the agents who are due, as there is room. It takes two steps, so that two cannot enter on one spot: an agent
// whose spot is free claims it, which puts its body in the bins, and it enters if no earlier slot has claimed the same
// ground. One that loses a claim tries less often for a while, so a long backlog costs only linear time.
//
// Reads:  this step's binned agents, and the next step's state.
// Writes: amends the next step's state, and the Agent that the renderer reads.

const int kAgentStatesBinding = 1;
const int kBinsBinding = 2;

#include "shaders/crowd/agent_state.glsl"

layout(local_size_x = 64) in;

layout(binding = 8) writeonly buffer Agents {
    Agent agents[];
};

const float kSecondsOfRoom = 0.5; // It enters no faster than would take it to a neighbour in this time
const float kMostCover = 0.35;    // of the ground around it by bodies: it does not fill the last gaps of a throng
const float kCoverRadii = 5.0;
const uint kMostBackOff = 14u; // It tries in one step of two to this power
const uint kStepsPerBackOff = 16u;

struct Room {
    bool isFree;
    bool isThronged;
    float speedScale;
};

// Among the bodies before `endSlot`, as they will stand after this step.
Room roomAround(Body me, uint endSlot) {
    float around = kCoverRadii * me.radius;
    float reach = max(me.radius + crowd.largestRadius + kSecondsOfRoom * length(me.velocity), around);
    ivec2 low = binAt(me.position - reach);
    ivec2 high = binAt(me.position + reach);
    Room room = Room(true, false, 1.0);
    float cover = 0.0;
    for (int row = low.y; row <= high.y; ++row) {
        uvec2 slots = slotsOfRow(row, low.x, high.x);
        room.isFree = room.isFree && min(slots.y, endSlot) < slots.x + kMostSlots;
        for (uint slot = slots.x; slot < min(slots.y, endSlot); ++slot) {
            Body other = sortedBody(slot);
            vec2 offset = other.position + kStepSeconds * other.velocity - me.position;
            float gap = length(offset) - me.radius - other.radius;
            vec2 toward = unitOrZero(offset);
            float allowed = gap / kSecondsOfRoom + max(dot(other.velocity, toward), 0.0);
            room.isFree = room.isFree && gap >= 0.0;
            cover += length(offset) < around ? min(other.radius * other.radius, me.radius * me.radius) : 0.0;
            room.speedScale = min(room.speedScale, allowed / max(dot(me.velocity, toward), 1e-3));
        }
    }
    room.isThronged = cover > kMostCover * around * around;
    return room;
}

void enter(inout AgentState me, uint random) {
    me.status &= ~kAgentGoneBit;
    me.state = me.speed == 0.0 ? kStateIdle : hasFlag(me, kFroblinBit) ? kStateToMine : kStateWalk;
    me.route += me.state == kStateToMine ? random % crowd.mineRoutes : 0u;
    me.odometer = 4.0 * unitFloat(random);
    me.stall = 0u;
}

void main() {
    uint slot = gl_GlobalInvocationID.x;
    if (slot >= crowd.agentCount) {
        return;
    }
    RenderState render = loadRenderState(slot, nextCopy());
    if ((render.status >> kStateShift & 15u) != kStateWaiting || float(crowd.step + 2u) < render.odometer) {
        return;
    }
    AgentState me = unpackAgent(unpackBody(loadPackedBody(slot)), loadPackedBehaviour(slot, nextCopy()), render);
    uint random = hash32(hash32(me.id ^ crowd.seed) + crowd.step);
    uint backOff = me.stall - uint(me.stall > 0u && crowd.step % kStepsPerBackOff == 0u);
    me.stall = backOff;
    if (!me.body.isAbsent && roomAround(me.body, slot).isFree) {
        enter(me, random);
    } else if (!me.body.isAbsent) {
        me.body.isAbsent = true;
        me.stall = min(backOff + 1u, kMostBackOff);
    } else if (random % (1u << backOff) == 0u) {
        Room room = roomAround(me.body, crowd.agentCount);
        me.body.isAbsent = !room.isFree || room.isThronged;
        me.body.velocity *= me.body.isAbsent ? 1.0 : room.speedScale;
        me.steeringVelocity = me.body.velocity;
    }
    storeAgent(slot, me);
    agents[slot] = agentOf(me);
}
