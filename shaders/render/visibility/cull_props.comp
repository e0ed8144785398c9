#version 460
#extension GL_GOOGLE_include_directive : require
// Frustum culling and LOD selection for props. An invocation tests one prop's bounding sphere against the camera's
// frustum and the shadow maps, and picks a LOD by its radius on screen. One that is large on screen, or seen from
// high above, is listed for the camera at once, as an occluder; the others are left for occlusion_cull_props.comp.
//
// Reads:  the placed props.
// Writes: the flags of the prop lists in visibility.h, and a table with the list of each prop that is left.
// Paper:  Oat and Tatarchuk (2008), "View Frustum Culling" and "GS Filtering for LOD Selection".

#define PLACED_PROPS_BINDING 0
#define LIST_FLAGS_BINDING 2
#include "shaders/gpu/list_flags.glsl"
#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/models/placed_props.glsl"
#include "shaders/render/raster/raster.h"
#include "shaders/render/visibility/frustum.glsl"
#include "shaders/render/visibility/lod_selection.glsl"

layout(local_size_x = kInstanceGroupSize) in;
layout(push_constant) uniform Push {
    PropLodPolicy policy;
};
layout(binding = 3, r32ui) writeonly uniform uimage2D occludeeLists; // kOccludeeListCount for a prop that is not left

// From this height above the ground, as a share of a prop's distance, hills rarely hide it. It then saves more by
// hiding the ground behind it.
const float kHighView = 0.2;

// A bounding sphere is far wider than what it holds.
const float kSolidShare = 0.6;

uint propLod(vec4 leastRadii, float radius) {
    return selectLod(LodThresholds(vec4[](leastRadii, vec4(0.0))), radius);
}

// The size of a LOD's triangles, as computeRasterMetres() gives it.
float rasterMetresOf(PlacedProp prop, uint lod) {
    vec2 lean = unpackHalf2x16(prop.instance.lean);
    float stretch = max(max(unpackHalf2x16(prop.instance.stretchAndTint).x, prop.grownStretch), 1.0) + length(lean);
    return max(prop.instance.scale, prop.grownScale) * stretch *
           loadPropMesh(prop, min(lod, kPropLodCount - 1u)).rasterMetres;
}

// The bit of its list in a shadow view, or none if it is too small to cast.
uint casterList(PlacedProp prop, uint view, uint finest, bool mayCompute) {
    uint lod = max(propLod(policy.inShadowMap, prop.sphere.w / frame.shadowViews[view].metresPerTexel), finest);
    lod = isWall(prop) ? 1u : lod;
    bool inCompute = mayCompute && rasterMetresOf(prop, lod) <= frame.shadowViews[view].leastMetresPerTexel;
    uint list = (inCompute ? kListComputePropCasters : kListPropCasters) + kPropCasterLodCount * view + lod - 1u;
    return uint(lod < kPropLodCount && (prop.meshes & kPropCasts) != 0u) << list % 32u;
}

void main() {
    uint propCount = policy.propCount;
    uint index = min(gl_GlobalInvocationID.x, propCount - 1u);
    PlacedProp prop = loadPlacedProp(index);
    float range = max(distance(prop.sphere.xyz, frame.eye), 1e-3);
    float pixels = pixelsOnScreen(prop.sphere.w, range);
    uint lod = isWall(prop) ? 0u : propLod(policy.inView, pixels * min(prop.thinningRange / range, 1.0));
    bool inCompute = (policy.computeViews & 1u) != 0u && !isWall(prop) &&
                     fitsComputeRaster(inView(prop.sphere.xyz), prop.sphere.w, frame.nearDistance,
                                       rasterMetresOf(prop, lod) * frame.pixelsPerMetre);
    bool isTessellated = lod == 0u && max(range - kSolidShare * prop.sphere.w, 0.0) < policy.tessellationReach &&
                         loadPropMesh(prop, 0u).displacedCount > 0u;

    bool isSeen = lod < kPropLodCount && touchesFrustum(prop.sphere);
    bool isHighView = frame.eye.y - groundHeight(frame.eye.xz) > kHighView * range;
    bool isOccluder = pixels >= policy.occluderPixels || isHighView || isTessellated;
    uint lists = uint(isSeen && isOccluder)
                 << (isTessellated ? kListTessellatedProps : lod + (inCompute ? kListComputeProps : 0u));

    // No shadow is finer than what casts it.
    uint cascades = cascadesOf(prop.sphere);
    uint finest = max(lod, 1u);
    lists |= casterList(prop, 0u, finest, (policy.computeViews & 2u) != 0u) * (cascades & 1u);
    lists |= casterList(prop, 1u, finest, (policy.computeViews & 4u) != 0u) * (cascades >> 1u & 1u);
    lists |= casterList(prop, 2u, finest, (policy.computeViews & 8u) != 0u) * (cascades >> 2u & 1u);
    // The static map holds every prop that casts, and is kept as the camera moves.
    lists |= casterList(prop, kStaticShadowView, 1u, false) * policy.listsStaticCasters;

    if (index == gl_GlobalInvocationID.x) {
        uint leftList = isSeen && !isOccluder ? lod + (inCompute ? kPropLodCount : 0u) : kOccludeeListCount;
        imageStore(occludeeLists, tableTexel(index), uvec4(leftList));
        addToLists(lists, index, propCount);
    }
}
