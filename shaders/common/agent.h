// The one thing that the crowd hands the renderer. The buffer is in no set order: `id` names an individual.
#ifndef FROBLINS_AGENT_H
#define FROBLINS_AGENT_H

#include "shaders/common/actions.h"

SHARED_BEGIN

SHARED_CONST uint kStepsPerSecond = 30u;
SHARED_CONST float kStepSeconds = 1.0f / float(kStepsPerSecond);

struct Agent {
    vec2 position;  // metres on the ground
    vec2 velocity;  // over the last step
    uint id;        // below the agent count
    uint facing;    // bits 0-15: heading, in 1/65536 turns; 16-31: its signed change in the last step
    float odometer; // metres walked, which keeps the feet planted
    uint status; // bits 0-2: action; 3-5: the action before; 6: gone; 7-11: steps since it changed; 12-31: the crowd's
};
SHARED_SIZE(Agent, 32)

SHARED_CONST uint kAgentGoneBit = 64u;
SHARED_CONST uint kMaxActionAge = 31u;
SHARED_CONST float kRadiansPerFacingUnit = 2.0f * kPi / 65536.0f;

SHARED_FUNCTION uint agentAction(Agent agent) {
    return agent.status & 7u;
}

SHARED_FUNCTION uint agentPreviousAction(Agent agent) {
    return (agent.status >> 3u) & 7u;
}

// Steps since the action changed, stopping at kMaxActionAge.
SHARED_FUNCTION uint agentActionAge(Agent agent) {
    return (agent.status >> 7u) & kMaxActionAge;
}

SHARED_FUNCTION bool agentIsGone(Agent agent) {
    return (agent.status & kAgentGoneBit) != 0u;
}

SHARED_FUNCTION float agentHeading(Agent agent) {
    return float(agent.facing & 0xFFFFu) * kRadiansPerFacingUnit;
}

// Radians turned in the last step.
SHARED_FUNCTION float agentTurn(Agent agent) {
    return float(int(agent.facing) >> 16) * kRadiansPerFacingUnit;
}

SHARED_END

#endif
