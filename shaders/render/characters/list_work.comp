#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation: turns the lengths of the early or the late lists into indirect commands.

#include "shaders/render/characters/lists.glsl"
#include "shaders/render/characters/uniforms.glsl"

layout(local_size_x = 1) in;
layout(binding = kBindWork) writeonly buffer WorkBlock {
    Work work;
};

const bool kLate = kVariant != 0u;

IndexedDraw meshDraw(uint list, uint tier) {
    TierInfo mesh = crowd.tiers[min(tier, kMeshTierCount - 1u)];
    return IndexedDraw(mesh.indexCount, listCounts[list], mesh.firstIndex, 0u, listStart(list));
}

IndexedDraw impostorDraw(uint count, uint first) {
    TierInfo quad = crowd.tiers[kTierImpostor];
    return IndexedDraw(quad.indexCount, count, quad.firstIndex, 0u, first);
}

Dispatch oneEach(uint count) {
    return Dispatch(groupsFor(count), 1u, 1u);
}

// A near character's shadow is seen from close by too.
uint nearCasterTier(uint tier) {
    return max(tier, kTierMid + 2u) - 2u;
}

void planEarly() {
    for (uint list = kListMeshCasters; list < kListImpostorCasters; ++list) {
        uint tier = crowd.cascades[list / 2u].tier;
        work.early.draws[list] = meshDraw(list, list % 2u == 0u ? nearCasterTier(tier) : tier);
    }
    for (uint list = kListImpostorCasters; list < kListNear; ++list) {
        work.early.draws[list] = impostorDraw(listCounts[list], listStart(list) - listStart(kListImpostorCasters));
    }
    work.early.poses = Dispatch(listCounts[kListNear] + listCounts[kListPosedCasters], 1u, 1u);
    work.early.skins = Dispatch(groupsFor(crowd.vertexCount), listCounts[kListNear], 1u);
    work.early.meshInstances = oneEach(listStart(kListImpostorCasters));
    work.early.impostorInstances = oneEach(listStart(kListNear) - listStart(kListImpostorCasters));
}

void planLate() {
    for (uint tier = 0u; tier < kMeshTierCount; ++tier) {
        work.late.draws[tier] = meshDraw(tier, tier);
    }
    uint impostors = listStart(kListSpecks) - listStart(kListImpostors);
    work.late.draws[kListImpostors] = impostorDraw(impostors, 0u);
    work.late.specks = Draw(listCounts[kListSpecks], 1u, 0u, 0u);
    work.late.poses = Dispatch(listCounts[kListPosedLate], 1u, 1u);
    work.late.meshInstances = oneEach(listStart(kMeshTierCount));
    work.late.impostorInstances = oneEach(impostors);
    work.late.speckInstances = oneEach(listCounts[kListSpecks]);
    work.late.patches = Dispatch(groupsFor(crowd.patchCount), listCounts[kTierNear], 1u);
}

void main() {
    if (kLate) {
        planLate();
    } else {
        planEarly();
    }
}
