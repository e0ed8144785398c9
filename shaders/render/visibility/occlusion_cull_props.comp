#version 460
#extension GL_GOOGLE_include_directive : require
// Occlusion culling for the props that are not occluders themselves.
//
// Reads:  the placed props, the LODs that cull_props.comp has left, and the Hi-Z pyramid.
// Writes: the flags of a list for each LOD.
// Paper:  Oat and Tatarchuk (2008), "Occlusion Culling with Hi-Z Map".

#define PLACED_PROPS_BINDING 0
#define LIST_FLAGS_BINDING 1
#define HI_Z_BINDING 3
#include "shaders/gpu/list_flags.glsl"
#include "shaders/render/models/placed_props.glsl"
#include "shaders/render/visibility/occlusion.glsl"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = kInstanceGroupSize) in;
layout(push_constant) uniform Push {
    uint propCount;
};
layout(binding = 2, r32ui) readonly uniform uimage2D occludeeLods;

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= propCount) {
        return;
    }
    uint lod = imageLoad(occludeeLods, tableTexel(index)).x;
    if (lod < kPropLodCount && !(kCullsOccluded && isOccluded(loadPlacedProp(index).sphere, 0.0))) {
        addToList(lod, index, propCount);
    }
}
