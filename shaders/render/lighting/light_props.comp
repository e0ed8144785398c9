#version 460
#extension GL_GOOGLE_include_directive : require
// Lights each prop that the camera sees, so that its vertices and pixels need not.
//
// Reads:  lists of props, the placed props, the light map and the contact map.
// Writes: their light, under each one's index.

#define LISTS_BINDING 0
#define PLACED_PROPS_BINDING 1
#include "shaders/gpu/lists.glsl"
#include "shaders/render/lighting/prop_light.glsl"
#include "shaders/render/models/placed_props.glsl"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = kInstanceGroupSize) in;

layout(push_constant) uniform Push {
    ListRange listed;
};

layout(binding = 3, rgba32ui) writeonly uniform uimage2D propLights;

void main() {
    uint count = lengthOf(listed);
    uint index = itemOf(listed, min(gl_GlobalInvocationID.x, count - 1u));
    PlacedProp prop = loadPlacedProp(index);
    vec3 foot = prop.instance.position;
    float height = 2.0 * (prop.sphere.y - foot.y);
    // It is lit from its sunny side, since its middle may lie inside a hill.
    vec2 ground = foot.xz + 0.6 * prop.instance.scale * kSunDirection.xz;
    vec3 low = vec3(ground.x, max(groundHeight(ground), foot.y) + 0.1 * height, ground.y);
    LocalLight light = withContacts(localLight(low), foot.xz, 1.5 * prop.instance.scale, 0.0);
    uvec4 texels[2] =
        packPropLight(light, localLight(low + vec3(0.0, 0.9 * height, 0.0)).terms[3].a, shadowLayerAround(prop.sphere));
    if (gl_GlobalInvocationID.x < count) {
        imageStore(propLights, tableTexel(2u * index), texels[0]);
        imageStore(propLights, tableTexel(2u * index + 1u), texels[1]);
    }
}
