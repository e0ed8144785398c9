// From an agent to what is seen of it: where it stands between two steps, how it looks, and what it is doing.
#ifndef FROBLINS_AGENT_INSTANCE_GLSL
#define FROBLINS_AGENT_INSTANCE_GLSL

#include "shaders/common/agent.h"
#include "shaders/common/random.glsl"
#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/models/character.glsl"

layout(set = 1, binding = 4) readonly buffer Agents {
    Agent agents[];
};
layout(set = 1, binding = 5) uniform usamplerBuffer agentTexels; // the same buffer
layout(constant_id = kIdAgentsHaveTexels) const bool kAgentsHaveTexels = false;

// Texels are the faster way in, where the device allows a view of so many.
Agent loadAgent(uint index) {
    if (!kAgentsHaveTexels) {
        return agents[index];
    }
    vec4 motion = uintBitsToFloat(texelFetch(agentTexels, 2 * int(index)));
    uvec4 rest = texelFetch(agentTexels, 2 * int(index) + 1);
    return Agent(motion.xy, motion.zw, rest.x, rest.y, uintBitsToFloat(rest.z), rest.w);
}

const float kTintVariation = 0.12;
const float kBlendSteps = 8.0;

// Four numbers in [-1, 1] that are an individual's own. The first individual is the model as its artist made it.
vec4 traits(Agent agent, uint salt) {
    return agent.id == 0u ? vec4(0.0) : unpackSnorm4x8(hash32(agent.id * 2u + salt));
}

float scaleOf(Agent agent) {
    return 1.0 + kSizeVariation * traits(agent, 0u).x;
}

vec3 positionOf(Agent agent) {
    vec2 ground = agent.position - agent.velocity * (kStepSeconds * frame.stepsBehind);
    return vec3(ground.x, groundHeight(ground), ground.y);
}

vec2 facingOf(Agent agent) {
    float heading = agentHeading(agent) - agentTurn(agent) * frame.stepsBehind;
    return vec2(sin(heading), cos(heading));
}

vec4 boundingSphere(Agent agent) {
    float scale = scaleOf(agent);
    return vec4(positionOf(agent) + vec3(0.0, scale * model.centreHeight, 0.0), scale * model.radius);
}

vec3 tintOf(Agent agent) {
    vec4 own = traits(agent, 1u);
    return 1.0 + kTintVariation * (own.x + 0.4 * vec3(own.y, 0.0, -own.y));
}

uint skinOf(Agent agent) {
    return min(uint(abs(traits(agent, 1u).z) * float(model.skinCount)), model.skinCount - 1u);
}

uint actionOf(Agent agent) {
    return frame.forcedAction < kActionCount ? frame.forcedAction : agentAction(agent);
}

// How far the present action has taken over from the one before.
float blendOf(Agent agent) {
    float age = float(agentActionAge(agent)) + 1.0 - frame.stepsBehind;
    return frame.forcedAction < kActionCount ? 1.0 : smoothstep(0.0, kBlendSteps, age);
}

#endif
