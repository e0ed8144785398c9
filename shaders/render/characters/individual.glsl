// From an agent to what is seen of it: where it stands between two steps, how it looks, and which clips it plays.
#ifndef FROBLINS_INDIVIDUAL_GLSL
#define FROBLINS_INDIVIDUAL_GLSL

#include "shaders/common/agent.h"
#include "shaders/common/random.glsl"
#include "shaders/render/characters/uniforms.glsl"

layout(binding = kBindAgents) readonly buffer Agents {
    Agent agents[];
};
layout(binding = kBindAgentTexels) uniform usamplerBuffer agentTexels;

// Texels are the faster way in, where the device allows a view of so many.
Agent fetchAgent(uint index) {
    if (!kAgentsHaveTexels) {
        return agents[index];
    }
    vec4 motion = uintBitsToFloat(texelFetch(agentTexels, 2 * int(index)));
    uvec4 rest = texelFetch(agentTexels, 2 * int(index) + 1);
    return Agent(motion.xy, motion.zw, rest.x, rest.y, uintBitsToFloat(rest.z), rest.w);
}

const float kTintVariation = 0.12;
const float kTempoVariation = 0.12;
const float kBlendSteps = 8.0;

// Four numbers in [-1, 1] that are an individual's own. The first individual is the model as its artist made it.
vec4 traits(Agent agent, uint salt) {
    return agent.id == 0u ? vec4(0.0) : unpackSnorm4x8(hash32(agent.id * 2u + salt));
}

float scaleOf(Agent agent) {
    return 1.0 + kSizeVariation * traits(agent, 0u).x;
}

vec3 positionOf(Agent agent) {
    vec2 ground = agent.position - agent.velocity * (kStepSeconds * crowd.stepsBehind);
    return vec3(ground.x, groundHeight(ground), ground.y);
}

vec2 facingOf(Agent agent) {
    float heading = agentHeading(agent) - agentTurn(agent) * crowd.stepsBehind;
    return vec2(sin(heading), cos(heading));
}

vec4 boundingSphere(Agent agent) {
    float scale = scaleOf(agent);
    return vec4(positionOf(agent) + vec3(0.0, scale * crowd.centreHeight, 0.0), scale * crowd.radius);
}

vec3 tintOf(Agent agent) {
    vec4 own = traits(agent, 1u);
    return 1.0 + kTintVariation * (own.x + 0.4 * vec3(own.y, 0.0, -own.y));
}

uint skinOf(Agent agent) {
    return min(uint(abs(traits(agent, 1u).z) * float(crowd.skinCount)), crowd.skinCount - 1u);
}

uint actionOf(Agent agent) {
    return crowd.forcedAction < kActionCount ? crowd.forcedAction : agentAction(agent);
}

// How far the present action has taken over from the one before.
float blendOf(Agent agent) {
    float age = float(agentActionAge(agent)) + 1.0 - crowd.stepsBehind;
    return crowd.forcedAction < kActionCount ? 1.0 : smoothstep(0.0, kBlendSteps, age);
}

// The place in a clip's loop, from 0 to 1. A gait follows the distance walked, which keeps the feet planted.
float phaseOf(Agent agent, ActionClip clip) {
    if (crowd.forcedAction < kActionCount) {
        return fract(crowd.forcedSeconds * clip.loopsPerSecond);
    }
    vec4 own = traits(agent, 0u);
    float walked = agent.odometer - length(agent.velocity) * kStepSeconds * crowd.stepsBehind;
    float loops = clip.loopsPerMetre > 0.0 ? walked * clip.loopsPerMetre / scaleOf(agent)
                                           : crowd.seconds * clip.loopsPerSecond * (1.0 + kTempoVariation * own.y);
    return fract(loops + own.z);
}

#endif
