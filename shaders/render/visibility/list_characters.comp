#version 460
#extension GL_GOOGLE_include_directive : require
// Lists each character by the LOD that the pools have granted it, and with the cascades that it casts into. Occlusion
// plays no part here: a hidden character still casts, and hiding one must change no other's LOD.
//
// Reads:  each agent's Visibility, and the pools' cut-offs.
// Writes: the flags of the frustum's lists in visibility.h.

#define LIST_FLAGS_BINDING 2
#include "shaders/gpu/list_flags.glsl"
#include "shaders/render/frame/frame.glsl"
#include "shaders/render/models/character.glsl"
#include "shaders/render/visibility/pools.glsl"

layout(local_size_x = kInstanceGroupSize) in;

// The bands start at the distance where meshes end.
uint impostorList(Visibility seen) {
    const uint kBucketsPerBand = 8u;
    const uint kLastMesh = kMeshLodCount - 1u;
    float leastMeshPixels = policy.thresholds.minPixels[kLastMesh / 4u][kLastMesh % 4u];
    uint nearest = distanceBucket(model.height * frame.pixelsPerMetre / leastMeshPixels);
    return kListImpostors + min((max(seen.distanceBucket, nearest) - nearest) / kBucketsPerBand, kImpostorBands - 1u);
}

// A bit for each list.
uint listsOf(Visibility seen) {
    uint lod = grantedLod(seen);
    uint band = impostorList(seen);
    uint forCamera = lod == kLodNone ? 0u : 1u << (lod == kLodImpostor ? band : lod == kLodPoint ? kListPoints : lod);
    uint meshCascades = seen.cascades & cascadesFinerThan(kMeshLodCount);
    meshCascades *= uint(isInPool(kPoolPalette, seen));
    uint impostorCascades = (seen.cascades & ~meshCascades) * uint(isInPool(kPoolImpostorCaster, seen));
    bool isUnseenCaster = meshCascades != 0u && lod >= kMeshLodCount;
    return forCamera | uint(isUnseenCaster) << kListUnseenCasters | meshCascades << kListMeshCasters |
           impostorCascades << kListImpostorCasters;
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    uint agentCount = model.agentCount;
    addToLists(listsOf(loadVisibility(min(index, agentCount - 1u))) * uint(index < agentCount), index, agentCount);
}
