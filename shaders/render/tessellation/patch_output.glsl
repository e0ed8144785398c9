// What the last stage that draws a patch hands on: all that character_surface.frag shades with, or with DEFERRED
// defined, only what patch_visibility.frag names the point by. A constant cannot choose, since lavapipe copies every
// declared output with each vertex.
#include "shaders/render/tessellation/displacement.glsl"

#ifdef DEFERRED
layout(location = 0) out vec4 outUvAndCoordinates;
layout(location = 1) flat out uvec4 outPerPatch;
invariant gl_Position;
#else
#include "shaders/render/meshes/surface_output.glsl"
#endif

// `at` is the vertex's barycentric coordinates, and `perPatch` that of the first control point.
void emitPatchVertex(CageVertex vertex, vec3 at, uvec4 perPatch, uvec4 light[2]) {
#ifdef DEFERRED
    gl_Position = snappedClip(vertex.position);
    outUvAndCoordinates = vec4(vertex.uv, at.yz);
    outPerPatch = perPatch;
#else
    emitSurface(vertex, perPatch, light);
#endif
}
