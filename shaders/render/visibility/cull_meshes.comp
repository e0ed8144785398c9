#version 460
#extension GL_GOOGLE_include_directive : require
// One phase of occlusion culling for the characters that are meshes. An invocation tests the bounding spheres of one
// character's clusters, in its present pose, and hands it to the rasteriser that suits the size of its triangles. The
// compute rasteriser and adaptive tessellation take only the clusters that show; the others take all if any does.
//
// Reads:  the frustum's lists, the agents, the clusters' spheres and the Hi-Z pyramid.
// Writes: the flags of the phase's lists in visibility.h, and what showed.

#include "shaders/render/animation/quirks.glsl"
#include "shaders/render/models/character_instance.glsl"
#include "shaders/render/raster/raster.h"
#include "shaders/render/visibility/phases.glsl"

layout(binding = 4) buffer CountBlock {
    DrawnCounts counts;
};

// Skinning is linear in the bones, so a mix of the spheres around two poses holds the same mix of the poses.
vec4 sampleSphere(Playhead at, uint x) {
    ivec3 texel = ivec3(x, at.frameAndLayer);
    return mix(imageLoad(clusterSpheres, texel), imageLoad(clusterSpheres, texel + ivec3(0, 1, 0)), at.between);
}

// Of the optional quirks, which are bits of `all`, those that an individual has.
uint optionalQuirksOf(Agent agent, uint all, vec4 large) {
    uint own = 0u;
    for (uint left = all; left != 0u; left &= left - 1u) {
        uint index = uint(findLSB(left));
        own |= amountOf(loadQuirk(index), index, agent, large, 1.0) > 0.0 ? 1u << index : 0u;
    }
    return own;
}

// The spheres hold the small quirks, and a second set of columns the optional ones too, such as a hat. After the
// frames, a row has each cluster's margins for the large causes, and the next its optional quirks and then all of them.
uint shownClusters(Agent agent, uint lod) {
    Playhead present = playhead(agent, actionOf(agent));
    Playhead past = playhead(agent, agentPreviousAction(agent));
    float blend = blendOf(agent);
    vec3 position = positionOf(agent);
    vec2 facing = facingOf(agent);
    float scale = scaleOf(agent);
    float build = buildOf(agent);
    float relief = lod == kLodNear ? model.relief : 0.0;

    vec4 causes = largeCausesOf(agent);
    float slope = length(stanceOf(agent));
    int marginRow = int(model.quirkMarginRow);
    uint optional = optionalQuirksOf(agent, uint(imageLoad(clusterSpheres, ivec3(0, marginRow + 1, 0)).y), causes);
    uint shown = 0u;
    for (uint cluster = 0u; cluster < kClusterCount; ++cluster) {
        uint x = lod * kClusterCount + cluster;
        bool isDressed = (uint(imageLoad(clusterSpheres, ivec3(x, marginRow + 1, 0)).x) & optional) != 0u;
        uint column = x + (isDressed ? kMeshLodCount * kClusterCount : 0u);
        vec4 local = mix(sampleSphere(past, column), sampleSphere(present, column), blend) *
                     vec4(build, 1.0, build, max(build, 1.0));
        local.w += max(build, 1.0) * dot(abs(causes), imageLoad(clusterSpheres, ivec3(x, marginRow, 0)));
        local.w += slope * (length(local.xz) + local.w);
        vec4 sphere = vec4(position + scale * rotateY(facing, local.xyz), scale * (local.w + relief));
        shown |= isOccluded(sphere, pixelMargin()) ? 0u : 1u << cluster;
    }
    return shown;
}

uint lodOfInstance(uint instance) {
    uvec4 starts = uvec4(listStarts.of[1], listStarts.of[2], listStarts.of[3], listStarts.of[4]);
    uvec4 reached = uvec4(greaterThanEqual(uvec4(instance), starts));
    return reached.x + reached.y + reached.z + reached.w + uint(instance >= listStarts.of[kMeshLodCount - 1u]);
}

void main() {
    loadHiZView();
    uint instance = gl_GlobalInvocationID.x;
    if (instance >= listStarts.of[kMeshLodCount]) {
        return;
    }
    uint lod = lodOfInstance(instance);
    Agent agent = loadAgent(listItems[instance]);
    uint before = shownBefore(agent);
    uint shown = kCullingPhase == kPhaseSecond ? shownClusters(agent, lod) : kAllClusters;
    remember(agent, shown);

    uint clusters = kCullingPhase == kPhaseFirst ? before : shown & ~before;
    if (isDrawnNow(before, shown)) {
        atomicAdd(counts.meshes[lod], 1u);
    }
    vec4 sphere = boundingSphere(agent);
    float leastRange = scaleOf(agent) * phase.leastRasterRanges[lod / 4u][lod % 4u];
    if (fitsComputeRaster(inView(sphere.xyz), sphere.w, frame.nearDistance, leastRange)) {
        addWordToList(kListClusters + lod, instance, clusters, phase.itemCount);
        return;
    }
    bool isSplit = lod == kLodNear && phase.splitsPatches != 0u;
    if (clusters != 0u) {
        addToList(lod, instance, phase.itemCount);
    }
    // The second phase goes by what was drawn, since rounding may send it to the other rasteriser.
    if (kCullingPhase == kPhaseFirst && clusters != 0u && !isSplit) {
        imageStore(lastShown, tableTexel(agent.id), uvec4(kAllClusters));
    }
    if (lod == kLodNear) {
        counts.nearClusters[instance] = isSplit ? clusters : kAllClusters;
    }
}
