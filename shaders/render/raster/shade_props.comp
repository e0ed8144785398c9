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

layout(binding = 8) uniform sampler2D rockMap;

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

// The mip level of the rock texture, from how the UVs change between pixels. `uvs` are those of the triangle's edges.
float grainLevel(TrianglePlane plane, Fragment fragment, mat2 uvs) {
    mat2x3 rays = rayGradients();
    float facing = min(dot(plane.normal, fragment.ray), -1e-3);
    mat2x3 moves = (rays - outerProduct(fragment.ray, plane.normal * rays / facing)) * fragment.metresDeep;
    mat2 texels = uvs * (transpose(plane.duals) * moves) * float(textureSize(rockMap, 0).x);
    return 0.5 * log2(max(max(dot(texels[0], texels[0]), dot(texels[1], texels[1])), 1.0));
}

void main() {
    Fragment fragment = loadFragment();
    uint triangle = surfaceLowBits(fragment.surface, kPropTriangleBits);
    PlacedProp prop = loadPlacedProp(surfaceId(fragment.surface, kPropTriangleBits));
    PropInstance instance = grownInstance(prop, frame.propGrowth);
    uint coarsest = loadPropMesh(prop, hasLods(prop) ? kPropLodCount - 1u : 0u).firstTriangle;

    PropVertex a = loadPropCorner(triangle, 0u);
    PropVertex b = loadPropCorner(triangle, 1u);
    PropVertex c = loadPropCorner(triangle, 2u);
    TrianglePlane plane = planeOf(placedPoint(instance, a.position), placedPoint(instance, b.position),
                                  placedPoint(instance, c.position));
    vec3 at = barycentrics(coordinatesOn(plane, fragment));
    PropVertex vertex =
        PropVertex(mat3(a.position, b.position, c.position) * at, mat3x4(a.normal, b.normal, c.normal) * at,
                   mat3x4(a.paint, b.paint, c.paint) * at, mat3x4(a.finish, b.finish, c.finish) * at);
    vec3 position = placedPoint(instance, vertex.position);
    vec3 normal = placedNormal(instance, vertex.normal.xyz);
    LitProp lit = lightProp(instance, vertex, position, normal, hasLods(prop) && triangle >= coarsest);

    vec2 firstUv = grainUv(instance, a.position, a.finish.w);
    mat2 uvs =
        mat2(grainUv(instance, b.position, a.finish.w) - firstUv, grainUv(instance, c.position, a.finish.w) - firstUv);
    float level = grainLevel(plane, fragment, uvs);
    vec4 shadowAt = shadowCoordinates(inShadowBoxes(position, normal));
    storeFragment(fragment, finishProp(lit, shadowAt, textureLod(rockMap, lit.grain.xy, level).rg));
}
