// Loads and stores the behaviour and render states of agent_state.h. The shader declares kAgentStatesBinding.
#ifndef FROBLINS_AGENT_TABLE_GLSL
#define FROBLINS_AGENT_TABLE_GLSL

#include "shaders/crowd/agent_state.h"
#include "shaders/crowd/crowd.h"
#include "shaders/gpu/table.h"

layout(binding = kAgentStatesBinding, rgba32ui) uniform uimage2DArray agentStates;

struct RenderState {
    uint id;
    uint facing;
    float odometer;
    uint status;
};

// `copy` is crowd.front for this step's state, and nextCopy() for the next step's.
int nextCopy() {
    return 1 - crowd.front;
}

uvec4 loadPackedBehaviour(uint agent, int copy) {
    return imageLoad(agentStates, ivec3(tableTexel(agent), kBehaviourLayers + copy));
}

uint routeOf(uvec4 behaviour) {
    return behaviour.y >> 24u;
}

bool isOnCorners(uvec4 behaviour) {
    return behaviour.w >> 24u != 0u;
}

void storePackedBehaviour(uint agent, int copy, uvec4 bits) {
    imageStore(agentStates, ivec3(tableTexel(agent), kBehaviourLayers + copy), bits);
}

RenderState loadRenderState(uint agent, int copy) {
    uvec4 bits = imageLoad(agentStates, ivec3(tableTexel(agent), kRenderLayers + copy));
    return RenderState(bits.x, bits.y, uintBitsToFloat(bits.z), bits.w);
}

void storeRenderState(uint agent, int copy, RenderState state) {
    uvec4 bits = uvec4(state.id, state.facing, floatBitsToUint(state.odometer), state.status);
    imageStore(agentStates, ivec3(tableTexel(agent), kRenderLayers + copy), bits);
}

#endif
