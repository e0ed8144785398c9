#version 460
#extension GL_GOOGLE_include_directive : require
// Shades the props in the visibility buffer, once for each fragment, with the function of the graphics pipeline.
//
// Reads:  the queue of props' fragments, the placed props, their light and triangles, and the shadow maps.
// Writes: the fragments' colours, into the visibility buffer.

#define PLACED_PROPS_BINDING 4
#include "shaders/render/lighting/prop_light.glsl"
#include "shaders/render/meshes/prop_shading.glsl"
#include "shaders/render/models/placed_props.glsl"
#include "shaders/render/raster/fragment.glsl"

layout(binding = 6, rgba32ui) readonly uniform uimage2D propLights;
layout(binding = 7) uniform sampler2DArray propColors;
layout(binding = 8) uniform sampler2DArray propDetails;
layout(binding = 9, rgba32ui) readonly uniform uimage2D propTriangles; // a table of PropShadingTriangle

// In mip levels. The graphics pipeline goes by the longer axis of a chart that is stretched, and the table by its area.
const float kChartStretch = 0.15;

vec4 inModel(PropPlace place, vec3 position) {
    vec3 offset = (position - place.position) / place.scale;
    vec2 facing = place.facing;
    return vec4(facing.y * offset.x - facing.x * offset.z, (offset.y - dot(place.lean, offset.xz)) / place.stretch,
                dot(facing, offset.xz), 1.0);
}

// The first three, as signed bytes: from -127 to 127.
vec3 signedBytesOf(uint bits) {
    return vec3(ivec3(bits << 24u, bits << 16u, bits << 8u) >> 24);
}

vec4 allBytesOf(uint bits) {
    return vec4(ivec4(bits, bits >> 8u, bits >> 16u, bits >> 24u) & 255);
}

void main() {
    Fragment fragment = loadFragment();
    uint index = surfaceId(fragment.surface, kPropTriangleBits);
    PlacedProp prop = loadPlacedProp(index);
    PropPlace place = grownPlace(prop, frame.propGrowth);
    vec3 position = frame.eye + fragment.metresDeep * fragment.ray;

    uint first = 5u * surfaceLowBits(fragment.surface, kPropTriangleBits);
    mat2x4 planes = mat2x4(uintBitsToFloat(imageLoad(propTriangles, tableTexel(first))),
                           uintBitsToFloat(imageLoad(propTriangles, tableTexel(first + 1u))));
    uvec4 a = imageLoad(propTriangles, tableTexel(first + 2u));
    uvec4 b = imageLoad(propTriangles, tableTexel(first + 3u));
    uvec4 c = imageLoad(propTriangles, tableTexel(first + 4u));
    vec3 at = barycentrics(inModel(place, position) * planes);
    PropPoint point = PropPoint(vec3(0.0), mat3(signedBytesOf(a.x), signedBytesOf(b.x), signedBytesOf(c.x)) * at,
                                mat3(signedBytesOf(a.y), signedBytesOf(b.y), signedBytesOf(c.y)) * at,
                                mat3x2(unpackUnorm2x16(a.z), unpackUnorm2x16(b.z), unpackUnorm2x16(c.z)) * at,
                                mat3x4(allBytesOf(a.w), allBytesOf(b.w), allBytesOf(c.w)) * (at / 255.0),
                                vec3(int(a.y >> 24u), 0.0, dot(vec3(ivec3(uvec3(a.x, b.x, c.x) >> 24u)), at) / 255.0));
    PropSurface surface = surfaceOf(place, point, position);

    vec3 face = placedNormal(place, cross(planes[0].xyz, planes[1].xyz));
    float logFootprint = float(int(b.y >> 24u) - 128) / 8.0 + logFootprintOf(fragment, face, place.scale);
    float level = levelOf(logFootprint, textureSize(propColors, 0)) + kPropMipBias + kChartStretch;
    uvec4 second = imageLoad(propLights, tableTexel(2u * index + 1u));
    LocalLight light = unpackPropLight(imageLoad(propLights, tableTexel(2u * index)), second,
                                       heightOnProp(position, prop.sphere, place.position.y));
    storeFragment(fragment, shadeProp(surface, light,
                                      shadowCoordinates(position, surface.normalAndV.xyz, shadowLayerOfProp(second)),
                                      textureLod(propColors, mapPointOf(surface), level),
                                      textureLod(propDetails, mapPointOf(surface), level)));
}
