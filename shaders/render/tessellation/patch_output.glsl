// What the last stage that draws a patch hands on: all that character_surface.frag shades with, or else only what
// patch_visibility.frag names the point by, in two of the same outputs.
#include "shaders/render/meshes/surface_output.glsl"
#include "shaders/render/tessellation/displacement.glsl"

// `at` is the vertex's barycentric coordinates, and `perPatch` that of the first control point.
void emitPatchVertex(CageVertex vertex, vec3 at, uvec4 perPatch, uvec4 light[2]) {
    if (kDefersShading) {
        gl_Position = snappedClip(vertex.position);
        outToEyeAndU = vec4(vertex.uv, at.yz);
        outMaterial = perPatch;
    } else {
        emitSurface(vertex, perPatch, light);
    }
}
