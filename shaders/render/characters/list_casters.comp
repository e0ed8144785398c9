#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation an agent: lists it with the near tier and with each cascade that it casts into. Occlusion plays no
// part here, since a hidden character still casts.

#include "shaders/render/characters/claims.glsl"
#include "shaders/render/characters/lists.glsl"

layout(local_size_x = kGroupSize) in;

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= crowd.agentCount) {
        return;
    }
    Claim claim = unpackClaim(packedClaims[index]);
    bool near = grantedTier(claim) == kTierNear;
    bool posed = isGranted(kQuotaPose, claim);
    if (near || (posed && castsAsMesh(claim))) {
        addToList(near ? kListNear : kListPosedCasters, index);
    }
    bool hasImpostor = isGranted(kQuotaCaster, claim);
    for (uint cascades = claim.cascades; cascades != 0u; cascades &= cascades - 1u) {
        uint cascade = uint(findLSB(cascades));
        if (posed && crowd.cascades[cascade].tier < kMeshTierCount) {
            addToList(kListMeshCasters + 2u * cascade + (near ? 0u : 1u), index);
        } else if (hasImpostor) {
            addToList(kListImpostorCasters + cascade, index);
        }
    }
}
