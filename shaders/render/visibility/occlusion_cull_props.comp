#version 460
#extension GL_GOOGLE_include_directive : require
// Occlusion culling for the props that are not occluders themselves.
//
// Reads:  the placed props, the lists that cull_props.comp has picked for them, and the Hi-Z pyramid.
// Writes: the flags of those lists.
// Paper:  Oat and Tatarchuk (2008), "Occlusion Culling with Hi-Z Map".

#define PLACED_PROPS_BINDING 0
#define LIST_FLAGS_BINDING 2
#define HI_Z_BINDING 4
#include "shaders/gpu/list_flags.glsl"
#include "shaders/render/models/placed_props.glsl"
#include "shaders/render/visibility/occlusion.glsl"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = kInstanceGroupSize) in;
layout(push_constant) uniform Push {
    uint propCount;
};
layout(binding = 3, r32ui) readonly uniform uimage2D occludeeLists;

void main() {
    loadHiZView();
    uint count = propCount;
    uint index = min(gl_GlobalInvocationID.x, count - 1u);
    uint list = imageLoad(occludeeLists, tableTexel(index)).x;
    bool isHidden = kCullingPhase == kPhaseSecond && isOccluded(loadPlacedProp(index).sphere, kSurfaceMargin);
    if (list < kOccludeeListCount && !isHidden) {
        addToList(list, index, count);
    }
}
