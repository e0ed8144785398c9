#version 460
#extension GL_GOOGLE_include_directive : require
// Frustum culling and LOD selection for props. An invocation tests one prop's bounding sphere against the camera's
// frustum and the shadow maps, and picks a LOD by its radius on screen. One that is large on screen, or seen from
// high above, is listed for the camera at once, as an occluder; the others are left for occlusion_cull_props.comp.
//
// Reads:  the placed props.
// Writes: the flags of the prop lists in visibility.h, and a table with the LOD of each prop that is left.
// Paper:  Oat and Tatarchuk (2008), "View Frustum Culling" and "GS Filtering for LOD Selection".

#define PLACED_PROPS_BINDING 0
#define LIST_FLAGS_BINDING 1
#include "shaders/gpu/list_flags.glsl"
#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/models/placed_props.glsl"
#include "shaders/render/visibility/frustum.glsl"
#include "shaders/render/visibility/lod_selection.glsl"

layout(local_size_x = kInstanceGroupSize) in;
layout(push_constant) uniform Push {
    PropLodPolicy policy;
};
layout(binding = 2, r32ui) writeonly uniform uimage2D occludeeLods; // kPropLodCount for a prop that is not left

// From this height above the ground, as a share of a prop's distance, hills rarely hide it. It then saves more by
// hiding the ground behind it.
const float kHighView = 0.2;

void addToView(uint firstList, uint lod, uint index) {
    if (lod < kPropLodCount) {
        addToList(firstList + lod, index, policy.propCount);
    }
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= policy.propCount) {
        return;
    }
    PlacedProp prop = loadPlacedProp(index);
    float range = max(distance(prop.sphere.xyz, frame.eye), 1e-3);
    float pixels = pixelsOnScreen(prop.sphere.w, range);
    uint lod = prop.hasLods != 0u ? selectLod(policy.inView, pixels * min(prop.thinningRange / range, 1.0)) : 0u;

    uint cameraLod = touchesFrustum(prop.sphere) ? lod : kPropLodCount;
    bool isOccluder = pixels >= policy.occluderPixels || frame.eye.y - groundHeight(frame.eye.xz) > kHighView * range;
    addToView(0u, isOccluder ? cameraLod : kPropLodCount, index);
    imageStore(occludeeLods, tableTexel(index), uvec4(isOccluder ? kPropLodCount : cameraLod));

    // It casts with the LOD that it is seen with, or the one would shadow the other.
    for (uint cascades = cascadesOf(prop.sphere); cascades != 0u; cascades &= cascades - 1u) {
        addToView(firstPropListOfShadowView(uint(findLSB(cascades))), lod, index);
    }
    // The static map holds every prop, and is kept as the camera moves.
    if (policy.listsStaticCasters != 0u) {
        float texels = prop.sphere.w / frame.shadowViews[kStaticShadowView].metresPerTexel;
        addToView(firstPropListOfShadowView(kStaticShadowView),
                  prop.hasLods != 0u ? selectLod(policy.inStaticMap, texels) : 0u, index);
    }
}
