#version 460
#extension GL_GOOGLE_include_directive : require
// Shades the props in the visibility buffer, once for each fragment, with the functions of the graphics pipeline.
//
// Reads:  the queue of props' fragments, the placed props and their meshes, the light map and the shadow maps.
// Writes: the fragments' colours, into the visibility buffer.

#define PLACED_PROPS_BINDING 4
#define PROP_TRIANGLES_BINDING 6
#include "shaders/render/meshes/prop_shading.glsl"
#include "shaders/render/models/placed_props.glsl"
#include "shaders/render/raster/fragment.glsl"
#include "shaders/render/raster/prop_triangles.glsl"

layout(binding = 8) uniform sampler2DArray propColors;
layout(binding = 9) uniform sampler2DArray propDetails;

// The plane of a triangle in the world.
struct TrianglePlane {
    vec3 corner; // its first
    vec3 normal;
    mat2x3 duals; // `offset * duals` is the change in its second and third barycentric coordinates
};

TrianglePlane planeOf(vec3 a, vec3 b, vec3 c) {
    vec3 normal = cross(b - a, c - a);
    float perLength = inversesqrt(max(dot(normal, normal), 1e-30));
    normal *= perLength;
    return TrianglePlane(a, normal, mat2x3(cross(c - a, normal), cross(normal, b - a)) * perLength);
}

vec2 coordinatesOn(TrianglePlane plane, Fragment fragment) {
    return ((frame.eye - plane.corner) + fragment.metresDeep * fragment.ray) * plane.duals;
}

// The mip level of the maps, from how the UVs change between pixels. `uvs` are those of the triangle's edges.
float mipLevel(TrianglePlane plane, Fragment fragment, mat2 uvs) {
    mat2x3 rays = rayGradients();
    float facing = min(dot(plane.normal, fragment.ray), -1e-3);
    mat2x3 moves = (rays - outerProduct(fragment.ray, plane.normal * rays / facing)) * fragment.metresDeep;
    mat2 texels = uvs * (transpose(plane.duals) * moves) * float(textureSize(propColors, 0).x);
    return 0.5 * log2(max(max(dot(texels[0], texels[0]), dot(texels[1], texels[1])), 1.0)) + kPropMipBias;
}

void main() {
    Fragment fragment = loadFragment();
    uint triangle = surfaceLowBits(fragment.surface, kPropTriangleBits);
    PropPlace place = placeOf(grownInstance(loadPlacedProp(surfaceId(fragment.surface, kPropTriangleBits)), frame.propGrowth));
    PropPoint a = loadPropCorner(triangle, 0u);
    PropPoint b = loadPropCorner(triangle, 1u);
    PropPoint c = loadPropCorner(triangle, 2u);
    TrianglePlane plane = planeOf(placedPoint(place, a.position), placedPoint(place, b.position), placedPoint(place, c.position));

    PropPoint point = blendPropPoints(a, b, c, barycentrics(coordinatesOn(plane, fragment)));
    vec3 position = placedPoint(place, point.position);
    PropSurface surface = surfaceOf(place, point, position);
    float level = mipLevel(plane, fragment, mat2(b.uv - a.uv, c.uv - a.uv));
    storeFragment(fragment, shadeProp(surface, propLight(position, place.position.y),
                                      shadowCoordinates(inShadowBoxes(position, surface.normalAndV.xyz)),
                                      textureLod(propColors, mapPointOf(surface), level),
                                      textureLod(propDetails, mapPointOf(surface), level)));
}
