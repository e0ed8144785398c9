#version 460
#extension GL_GOOGLE_include_directive : require
// Notes what a finished view's culling has made of each character. It repeats no test but that of the points, whose
// results the frame does not keep.
//
// Reads:  each agent's Visibility, the pools' cut-offs, what occlusion culling let show, and the Hi-Z pyramid.
// Writes: a verdict for each agent, and how many have each.

#define HI_Z_BINDING 3
#include "shaders/render/models/agent_instance.glsl"
#include "shaders/render/visibility/frustum.glsl"
#include "shaders/render/visibility/occlusion.glsl"
#include "shaders/render/visibility/pools.glsl"

layout(local_size_x = kInstanceGroupSize) in;
layout(binding = 2, r32ui) readonly uniform uimage2D lastShown; // both are tables by agent id
layout(binding = 4, r32ui) writeonly uniform uimage2D verdicts;
layout(binding = 5) buffer CountBlock {
    VerdictCounts counts;
};

uint verdictOn(Agent agent, Visibility seen) {
    uint lod = grantedLod(seen);
    uint outside = seen.cascades != 0u ? kVerdictShadowOnly : kVerdictOutside;
    if (lod == kLodNone || kCullingPhase != kPhaseSecond) {
        return lod == kLodNone ? outside : kVerdictDrawn;
    }
    vec3 centre = boundingSphere(agent).xyz;
    bool isHidden = lod == kLodPoint ? isPointOccluded(centre) : imageLoad(lastShown, tableTexel(agent.id)).x == 0u;
    // Occlusion culling also drops those of whom only the bounding sphere reaches into the view.
    return !isHidden ? kVerdictDrawn : touchesFrustum(vec4(centre, 0.0)) ? kVerdictOccluded : outside;
}

void main() {
    loadHiZView();
    uint index = min(gl_GlobalInvocationID.x, model.agentCount - 1u);
    Agent agent = loadAgent(index);
    uint verdict = verdictOn(agent, loadVisibility(index));
    if (index == gl_GlobalInvocationID.x && !agentIsGone(agent)) {
        imageStore(verdicts, tableTexel(agent.id), uvec4(verdict));
        atomicAdd(counts.of[verdict], 1u);
    }
}
