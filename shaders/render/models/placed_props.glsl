// Reads the table of placed props. Define PLACED_PROPS_BINDING first.
#include "shaders/gpu/table.h"
#include "shaders/render/models/prop.h"

layout(binding = PLACED_PROPS_BINDING, rgba32ui) readonly uniform uimage2D placedProps;

PlacedProp loadPlacedProp(uint index) {
    ivec2 at = tableTexel(4u * index);
    vec4 sphere = uintBitsToFloat(imageLoad(placedProps, at));
    vec4 place = uintBitsToFloat(imageLoad(placedProps, at + ivec2(1, 0)));
    vec4 pose = uintBitsToFloat(imageLoad(placedProps, at + ivec2(2, 0)));
    uvec4 rest = imageLoad(placedProps, at + ivec2(3, 0));
    vec3 sizes = uintBitsToFloat(rest.xyz);
    return PlacedProp(sphere, PropInstance(place.xyz, place.w, pose.xy, pose.z, pose.w), sizes.x, sizes.y, sizes.z,
                      rest.w);
}
