#version 460
#extension GL_GOOGLE_include_directive : require
// Occlusion culling for characters. An invocation tests one agent's bounding sphere against the Hi-Z pyramid, and
// lists it by its LOD if any of it may show.
//
// Reads:  the agents, their Visibility, the pools' cut-offs, and the Hi-Z pyramid.
// Writes: the flags of the visible lists in visibility.h.
// Paper:  Oat and Tatarchuk (2008), "Occlusion Culling with Hi-Z Map".

#define LIST_FLAGS_BINDING 3
#define HI_Z_BINDING 4
#include "shaders/gpu/list_flags.glsl"
#include "shaders/render/models/agent_instance.glsl"
#include "shaders/render/visibility/occlusion.glsl"
#include "shaders/render/visibility/pools.glsl"

layout(local_size_x = kInstanceGroupSize) in;

// Of the radius that holds every clip: an impostor is drawn nearer than it stands, by less than this.
const float kDepthMargin = 0.5;

// Much tighter than the sphere for every clip, which must reach a raised pickaxe.
vec4 actionSphere(Agent agent) {
    ActionClip clip = model.actions[actionOf(agent)];
    vec2 sphere = blendOf(agent) < 1.0 ? vec2(model.centreHeight, model.radius) : vec2(clip.centreHeight, clip.radius);
    return vec4(positionOf(agent), 0.0) + scaleOf(agent) * vec4(0.0, sphere.x, 0.0, sphere.y);
}

// The bands start at the distance where meshes end.
uint impostorList(Visibility seen) {
    const uint kBucketsPerBand = 8u;
    const uint kLastMesh = kMeshLodCount - 1u;
    float leastMeshPixels = policy.thresholds.minPixels[kLastMesh / 4u][kLastMesh % 4u];
    uint nearest = distanceBucket(model.height * frame.pixelsPerMetre / leastMeshPixels);
    return kListImpostors + min((max(seen.distanceBucket, nearest) - nearest) / kBucketsPerBand, kImpostorBands - 1u);
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= frame.agentCount) {
        return;
    }
    Visibility seen = loadVisibility(index);
    uint lod = grantedLod(seen);
    if (lod == kLodNone ||
        (kCullsOccluded && isOccluded(actionSphere(loadAgent(index)), kDepthMargin * model.radius))) {
        return;
    }
    addToList(lod == kLodImpostor ? impostorList(seen) : lod == kLodPoint ? kListPoints : lod, index, frame.agentCount);
    if (lod != kLodNear && lod < kMeshLodCount && !castsAsMesh(seen)) {
        addToList(kListUnposed, index, frame.agentCount);
    }
}
