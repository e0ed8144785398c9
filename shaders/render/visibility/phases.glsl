// Two-phase occlusion culling. Each agent keeps a bit for each of its clusters that showed in the last frame. The first
// phase draws those, untested. The second tests everything against what the first has drawn, and draws the rest of what
// shows. The bits are only a guess: whatever they hold, after a cut or a change of LOD, the picture is the same.
#define LISTS_BINDING 0
#define LIST_FLAGS_BINDING 1
#define HI_Z_BINDING 3
#include "shaders/gpu/list_flags.glsl"
#include "shaders/gpu/lists.glsl"
#include "shaders/render/animation/clip_playback.glsl"
#include "shaders/render/visibility/occlusion.glsl"

layout(local_size_x = kInstanceGroupSize) in;
layout(push_constant) uniform Push {
    PhaseParameters phase;
};
layout(binding = 2, r32ui) uniform uimage2D lastShown; // a table by agent id

layout(constant_id = kIdDrawsLines) const bool kDrawsLines = false;

const uint kAllClusters = ~0u;

float pixelMargin() {
    return kDrawsLines ? kLineMargin : kSurfaceMargin;
}

// What the first phase draws, or has drawn.
uint shownBefore(Agent agent) {
    return kCullingPhase == kPhaseOnly ? 0u : imageLoad(lastShown, tableTexel(agent.id)).x;
}

void remember(Agent agent, uint shown) {
    if (kCullingPhase == kPhaseSecond) {
        imageStore(lastShown, tableTexel(agent.id), uvec4(shown));
    }
}

// For what is drawn whole or not at all.
bool isDrawnNow(uint before, uint shown) {
    return kCullingPhase == kPhaseFirst ? before != 0u : before == 0u && shown != 0u;
}
