#version 460
#extension GL_GOOGLE_include_directive : require
// Frustum culling and LOD selection for characters. An invocation tests one agent's bounding sphere against the
// camera's frustum and the shadow cascades, and picks a LOD by its height on screen.
//
// Reads:  the agents, the LOD policy, and each agent's LOD in the last frame, for hysteresis.
// Writes: a Visibility for each agent, and its LOD for the next frame.
// Paper:  Oat and Tatarchuk (2008), "View Frustum Culling" and "GS Filtering for LOD Selection".

#include "shaders/render/lighting/light_constants.glsl"
#include "shaders/render/models/agent_instance.glsl"
#include "shaders/render/visibility/character_visibility.glsl"
#include "shaders/render/visibility/frustum.glsl"
#include "shaders/render/visibility/lod_selection.glsl"

layout(local_size_x = kInstanceGroupSize) in;
layout(binding = 2, r32ui) uniform uimage2D previousLods; // a table by agent id: the LOD plus one, or 0 if never seen

// Whether its shadow could fall into the view, even from the top of a bank. The wider sphere allows for filtering.
bool shadesView(vec4 sphere) {
    const float kHighestBank = 6.0; // in radii
    float reach = kHighestBank * sphere.w / max(kSunDirection.y, 0.02);
    return touchesFrustum(vec4(sphere.xyz, 1.2 * sphere.w), -reach * kSunDirection);
}

// `previous` is as previousLods holds it.
uint selectLodWithHysteresis(uint previous, float pixels) {
    uint finest = selectLod(policy.thresholds, pixels * kLodHysteresis);
    uint coarsest = selectLod(policy.thresholds, pixels / kLodHysteresis);
    uint bySize = selectLod(policy.thresholds, pixels);
    return previous == 0u ? bySize : clamp(previous - 1u, finest, coarsest);
}

// Only the stores are within branches, where lavapipe would load the uniforms lane by lane.
void main() {
    uint index = min(gl_GlobalInvocationID.x, model.agentCount - 1u);
    Agent agent = loadAgent(index);
    vec4 sphere = boundingSphere(agent);
    float range = max(distance(sphere.xyz, frame.eye), kNearestRange);
    bool inFrustum = touchesFrustum(sphere);
    uint cascades = uint(shadesView(sphere)) * (cascadesOf(sphere) & cascadesFinerThan(kLodNone));

    float pixels = pixelsOnScreen(scaleOf(agent) * model.height, range);
    uint previous = imageLoad(previousLods, tableTexel(agent.id)).x;
    uint automatic = selectLodWithHysteresis(previous, pixels);
    uint forced = max(policy.forcedLod, uint(policy.forcedLod == kLodImpostor) * selectLod(policy.thresholds, pixels));
    bool isAutomatic = forced == kLodNone;
    bool drawsAll = policy.cullsToFrustum == 0u;
    uint lod = !inFrustum && !drawsAll ? kLodNone : isAutomatic ? automatic : forced;

    bool isGone = agentIsGone(agent);
    bool isOwn = index == gl_GlobalInvocationID.x;
    if (isOwn) {
        storeVisibility(index, Visibility(isGone ? kLodNone : lod, inFrustum && !isGone, isGone ? 0u : cascades,
                                          distanceBucket(range)));
    }
    // A view of the verdicts leaves the history to the view that they are about.
    if (!kShowsVerdicts && isOwn && inFrustum && isAutomatic && automatic + 1u != previous) {
        imageStore(previousLods, tableTexel(agent.id), uvec4(automatic + 1u));
    }
}
