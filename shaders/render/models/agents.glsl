// Reads a buffer of agents. Define AGENTS_SET and AGENTS_BINDING first, the first of two.
#include "shaders/common/agent.h"
#include "shaders/render/frame/constant_ids.h"

layout(set = AGENTS_SET, binding = AGENTS_BINDING) readonly buffer Agents {
    Agent agents[];
};
layout(set = AGENTS_SET, binding = AGENTS_BINDING + 1) uniform usamplerBuffer agentTexels; // the same buffer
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
