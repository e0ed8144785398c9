// From an agent to what is seen of it: where it stands between two steps, how it looks, and what it is doing.
#ifndef FROBLINS_AGENT_INSTANCE_GLSL
#define FROBLINS_AGENT_INSTANCE_GLSL

#define AGENTS_SET 2
#define AGENTS_BINDING 10
#include "shaders/common/random.glsl"
#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/models/agents.glsl"
#include "shaders/render/models/character.glsl"
#include "shaders/render/models/verdicts.h"

layout(set = 2, binding = 13, r32ui) readonly uniform uimage2D shownVerdicts; // a table by agent id, if kShowsVerdicts

const float kBlendSteps = 8.0;

// Four numbers in [-1, 1] that are an individual's own. The first individual is the model as its artist made it.
vec4 traits(Agent agent, uint salt) {
    return agent.id == 0u ? vec4(0.0) : unpackSnorm4x8(hash32(agent.id * 2u + salt));
}

float scaleOf(Agent agent) {
    return 1.0 + model.sizeVariation * traits(agent, 0u).x;
}

// Its width and depth, on top of its scale.
float buildOf(Agent agent) {
    return 1.0 + model.buildVariation * traits(agent, 0u).w;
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
    if (kShowsVerdicts) {
        return verdictColor(imageLoad(shownVerdicts, tableTexel(agent.id)).x);
    }
    vec4 own = traits(agent, 1u);
    return 1.0 + model.tintVariation * (own.x + model.hueShare * vec3(own.y, 0.0, -own.y));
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
