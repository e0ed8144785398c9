// How each kind of surface is named in the visibility buffer.
#ifndef FROBLINS_SURFACES_GLSL
#define FROBLINS_SURFACES_GLSL

#include "shaders/render/frame/visibility_buffer.glsl"
#include "shaders/render/models/prop.h"

const uint kMeshTriangleBits = 16u;

uvec2 meshSurface(uint instance, uint triangle) {
    return packSurface(kSurfaceMesh, instance, triangle, kMeshTriangleBits);
}

uvec2 propSurface(uint placedProp, uint triangle) {
    return packSurface(kSurfaceProp, placedProp, triangle, kPropTriangleBits);
}

// A tessellated triangle is gone by the time that it is shaded, so its sample holds the patch and the second and third
// barycentric coordinates on it. They have `bits` each: what the frame's patch ids leave over.
uvec2 patchSurface(uint id, vec2 at, bool isFront, uint bits) {
    uvec2 steps = uvec2(clamp(at, 0.0, 1.0) * float((1u << bits) - 1u) + 0.5);
    return packSurface(isFront ? kSurfacePatch : kSurfacePatchBack, id, steps.x << bits | steps.y, 2u * bits);
}

vec2 patchCoordinatesOf(uvec2 surface, uint bits) {
    uint steps = surfaceLowBits(surface, 2u * bits);
    return vec2(steps >> bits, surfaceLowBits(surface, bits)) / float((1u << bits) - 1u);
}

#endif
