#version 460
#extension GL_GOOGLE_include_directive : require
// Follows one agent's flow field from where it stands to its goal, so that the demo can draw its route. The one
// invocation that finds the agent does all the work.
//
// Reads:  the agents' states, the Agent buffer, and the flow fields.
// Writes: a TracedRoute.

const int kAgentStatesBinding = 1;
const int kFlowFieldsBinding = 3;

#include "shaders/crowd/agent_table.glsl"
#include "shaders/crowd/flow_field.glsl"

layout(local_size_x = 128) in;

layout(binding = 2) readonly buffer Agents {
    Agent agents[];
};
layout(binding = 4) writeonly buffer Traced {
    TracedRoute traced;
};
layout(push_constant) uniform Wanted {
    uint id;
};

void main() {
    uint i = gl_GlobalInvocationID.x;
    if (i >= crowd.agentCount || loadRenderState(i, crowd.front).id != id) {
        return;
    }
    uvec4 behaviour = loadPackedBehaviour(i, crowd.front);
    uint route = routeOf(behaviour);
    bool onCorners = isOnCorners(behaviour);
    Agent agent = agents[i];
    uint state = agent.status >> kStateShift & 15u;

    vec2 at = agent.position;
    uint count = 0u;
    bool goesOn = !agentIsGone(agent) && (state == kStateWalk || isErrand(state));
    while (goesOn && count < kMostRoutePoints) {
        traced.points[count++] = at;
        uint node = flowNodeAt(at, route, onCorners);
        goesOn = node >> 8u >= kFlowNearest && node >> 8u != kFlowUnreachable;

        // A slanting step may clip a corner, but the node straight downhill is always open.
        float heading = float(node & 0xFFu) * kRadiansPerHeadingByte;
        vec2 way = crowd.cellSize * vec2(sin(heading), cos(heading));
        vec2 straight = abs(way.x) > abs(way.y) ? vec2(way.x, 0.0) : vec2(0.0, way.y);
        at = max(at + (flowNodeAt(max(at + way, 0.0), route, onCorners) >> 8u < kFlowBlocked ? way : straight), 0.0);
    }
    traced.pointCount = count;
}
