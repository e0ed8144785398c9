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

// A bit for each view in which its triangles are small enough for the compute rasteriser.
uint viewsForCompute(PlacedProp prop, uint lod) {
    float scale = max(prop.instance.scale, prop.grownScale) * max(max(prop.instance.stretch, prop.grownStretch), 1.0);
    float metres = scale * loadPropMesh(prop, min(lod, kPropLodCount - 1u)).rasterMetres;
    uint views = uint(
        fitsComputeRaster(inView(prop.sphere.xyz), prop.sphere.w, frame.nearDistance, metres * frame.pixelsPerMetre));
    for (uint cascade = 0u; cascade < kMaxCascades; ++cascade) {
        views |= uint(metres <= frame.shadowViews[cascade].leastMetresPerTexel) << (1u + cascade);
    }
    return views & policy.computeViews;
}

// The bit of its list, or none if it is too small to draw.
uint listIn(uint view, uint lod, uint computeViews) {
    return uint(lod < kPropLodCount) << (kPropLodCount * view + lod + kListComputeProps * (computeViews >> view & 1u)) %
                                            32u;
}

void main() {
    uint propCount = policy.propCount;
    uint index = min(gl_GlobalInvocationID.x, propCount - 1u);
    PlacedProp prop = loadPlacedProp(index);
    float range = max(distance(prop.sphere.xyz, frame.eye), 1e-3);
    float pixels = pixelsOnScreen(prop.sphere.w, range);
    uint lod = selectLod(policy.inView, pixels * min(prop.thinningRange / range, 1.0)) * uint(hasLods(prop));
    uint computeViews = viewsForCompute(prop, lod);

    bool isSeen = touchesFrustum(prop.sphere);
    bool isHighView = frame.eye.y - groundHeight(frame.eye.xz) > kHighView * range;
    bool isOccluder = pixels >= policy.occluderPixels || isHighView;
    uint lists = listIn(0u, lod, computeViews) * uint(isSeen && isOccluder);
    bool isLeft = isSeen && !isOccluder && lod < kPropLodCount;

    // It casts with the LOD that it is seen with, or the one would shadow the other.
    uint cascades = cascadesOf(prop.sphere);
    for (uint cascade = 0u; cascade < kMaxCascades; ++cascade) {
        lists |= listIn(1u + cascade, lod, computeViews) * (cascades >> cascade & 1u);
    }
    // The static map holds every prop, and is kept as the camera moves.
    float texels = prop.sphere.w / frame.shadowViews[kStaticShadowView].metresPerTexel;
    uint staticLod = selectLod(policy.inStaticMap, texels) * uint(hasLods(prop));
    lists |= listIn(1u + kStaticShadowView, staticLod, 0u) * policy.listsStaticCasters;

    if (index == gl_GlobalInvocationID.x) {
        uint leftList = isLeft ? lod + kPropLodCount * (computeViews & 1u) : kOccludeeListCount;
        imageStore(occludeeLists, tableTexel(index), uvec4(leftList));
        addToLists(lists, index, propCount);
    }
}
