// What the passes that split a mixed crowd share: the whole crowd is bindings 0 and 1, and who plays whom binding 2.
#define AGENTS_SET 0
#define AGENTS_BINDING 0
#include "shaders/gpu/table.h"
#include "shaders/render/models/agents.glsl"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = kInstanceGroupSize) in;
layout(binding = 2, rgba32ui) readonly uniform uimage2D castTable; // by agent id, four to a texel

// Its rank within its kind, above kKindBits of the kind.
uint castOf(Agent agent) {
    uvec4 words = imageLoad(castTable, tableTexel(agent.id / 4u));
    uvec2 pair = (agent.id & 2u) == 0u ? words.xy : words.zw;
    return (agent.id & 1u) == 0u ? pair.x : pair.y;
}
