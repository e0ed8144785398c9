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

uint selectLodWithHysteresis(uint id, float pixels) {
    uint stored = imageLoad(previousLods, tableTexel(id)).x;
    uint lod = stored == 0u ? selectLod(policy.thresholds, pixels)
                            : clamp(stored - 1u, selectLod(policy.thresholds, pixels * kLodHysteresis),
                                    selectLod(policy.thresholds, pixels / kLodHysteresis));
    if (lod + 1u != stored) {
        imageStore(previousLods, tableTexel(id), uvec4(lod + 1u));
    }
    return lod;
}

uint wantedLod(Agent agent, float range, bool inFrustum) {
    float pixels = pixelsOnScreen(scaleOf(agent) * model.height, range);
    uint bySize = selectLod(policy.thresholds, pixels);
    uint forced = policy.forcedLod == kLodImpostor ? max(bySize, kLodImpostor) : policy.forcedLod;
    // No branch depends on a uniform alone, or lavapipe would compile this shader again in every frame.
    bool isAutomatic = forced == kLodNone;
    uint automatic = inFrustum && isAutomatic ? selectLodWithHysteresis(agent.id, pixels) : bySize;
    return isAutomatic ? automatic : forced;
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= frame.agentCount) {
        return;
    }
    Agent agent = loadAgent(index);
    vec4 sphere = boundingSphere(agent);
    float range = max(distance(sphere.xyz, frame.eye), kNearestRange);

    Visibility seen = Visibility(kLodNone, false, 0u, distanceBucket(range));
    if (!agentIsGone(agent)) {
        seen.inFrustum = touchesFrustum(sphere);
        seen.cascades = shadesView(sphere) ? cascadesOf(sphere) & cascadesFinerThan(kLodNone) : 0u;
        if (seen.inFrustum || policy.cullsToFrustum == 0u) {
            seen.wantedLod = wantedLod(agent, range, seen.inFrustum);
        }
    }
    storeVisibility(index, seen);
}
