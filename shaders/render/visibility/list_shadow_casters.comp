#version 460
#extension GL_GOOGLE_include_directive : require
// Lists each character with the cascades that it casts into, and with those that must be posed before the shadows are
// drawn. Occlusion plays no part here, since a hidden character still casts.
//
// Reads:  each agent's Visibility, and the pools' cut-offs.
// Writes: the flags of the caster lists in visibility.h.

#define LIST_FLAGS_BINDING 3
#include "shaders/gpu/list_flags.glsl"
#include "shaders/render/frame/frame.glsl"
#include "shaders/render/visibility/pools.glsl"

layout(local_size_x = kInstanceGroupSize) in;

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= frame.agentCount) {
        return;
    }
    Visibility seen = loadVisibility(index);
    bool near = grantedLod(seen) == kLodNear;
    uint meshCascades = isInPool(kPoolPalette, seen) ? seen.cascades & cascadesFinerThan(kMeshLodCount) : 0u;
    if (near || meshCascades != 0u) {
        addToList(near ? kListNear : kListPosedCasters, index, frame.agentCount);
    }
    uint cascades = isInPool(kPoolImpostorCaster, seen) ? seen.cascades : meshCascades;
    for (; cascades != 0u; cascades &= cascades - 1u) {
        uint cascade = uint(findLSB(cascades));
        uint meshList = kListMeshCasters + 2u * cascade + (near ? 0u : 1u);
        bool asMesh = (meshCascades >> cascade & 1u) != 0u;
        addToList(asMesh ? meshList : kListImpostorCasters + cascade, index, frame.agentCount);
    }
}
