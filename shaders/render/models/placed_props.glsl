// Reads the tables of placed props and of their meshes. Define PLACED_PROPS_BINDING first, the first of two.
#ifndef FROBLINS_PLACED_PROPS_GLSL
#define FROBLINS_PLACED_PROPS_GLSL
#include "shaders/gpu/table.h"
#include "shaders/render/models/prop_vertex.glsl"

layout(binding = PLACED_PROPS_BINDING, rgba32ui) readonly uniform uimage2D placedProps;
layout(binding = PLACED_PROPS_BINDING + 1, rgba32ui) readonly uniform uimage2D propMeshes;

PlacedProp loadPlacedProp(uint index) {
    ivec2 at = tableTexel(4u * index);
    vec4 sphere = uintBitsToFloat(imageLoad(placedProps, at));
    vec4 place = uintBitsToFloat(imageLoad(placedProps, at + ivec2(1, 0)));
    uvec4 pose = imageLoad(placedProps, at + ivec2(2, 0));
    uvec4 rest = imageLoad(placedProps, at + ivec2(3, 0));
    vec3 sizes = uintBitsToFloat(rest.xyz);
    return PlacedProp(sphere, PropInstance(place.xyz, place.w, pose.x, pose.y, pose.z, pose.w), sizes.x, sizes.y,
                      sizes.z, rest.w);
}

bool isWall(PlacedProp prop) {
    return (prop.meshes & kPropIsWall) != 0u;
}

PropMesh loadPropMesh(PlacedProp prop, uint lod) {
    uvec4 bits = imageLoad(propMeshes, tableTexel(prop.meshes % kPropCasts + lod));
    return PropMesh(bits.x, bits.y, uintBitsToFloat(bits.z), bits.w);
}

PropPlace grownPlace(PlacedProp prop, float growth) {
    PropPlace place = placeOf(prop.instance);
    place.scale += growth * (prop.grownScale - place.scale);
    place.stretch += growth * (prop.grownStretch - place.stretch);
    return place;
}

#endif
