#version 460
#extension GL_GOOGLE_include_directive : require
// Makes an instance of each listed prop, at the size that it has grown to.
//
// Reads:  lists of props, and the placed props.
// Writes: a PropInstance for each, in the lists' order.

#define LISTS_BINDING 0
#define PLACED_PROPS_BINDING 1
#include "shaders/gpu/lists.glsl"
#include "shaders/render/models/placed_props.glsl"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = kInstanceGroupSize) in;
layout(push_constant) uniform Push {
    ListRange listed;
    ListRange growing; // the first of those lists; the static shadow map's, after them, must not change
    float growth;
};
layout(binding = 3) writeonly buffer Instances {
    PropInstance instances[];
};

void main() {
    uint position = gl_GlobalInvocationID.x;
    if (position >= lengthOf(listed)) {
        return;
    }
    PlacedProp prop = loadPlacedProp(itemOf(listed, position));
    instances[position] = grownInstance(prop, position < lengthOf(growing) ? growth : 0.0);
}
