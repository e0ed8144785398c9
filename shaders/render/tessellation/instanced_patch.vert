#version 460
#extension GL_GOOGLE_include_directive : require
// Instanced tessellation, which needs no tessellator: each patch is one instance of a triangle that is already cut to
// its largest factor. Vertices on an edge snap to that edge's own, coarser factor, so neighbours meet.
//
// Reads:  a point of the pattern, the patch lists and factors, the near characters, and the displacement map.
// Writes: vertices for character_surface.frag.
// Paper:  Tatarinov (2008), "Instanced Tessellation in DirectX10".

#include "shaders/render/meshes/surface_output.glsl"
#include "shaders/render/tessellation/control_points.glsl"

layout(location = 0) in vec3 patternPoint; // barycentric, in steps of a power of two, so that snapping is exact

vec3 snapped(vec3 at, vec3 segments) {
    vec3 along = floor(at * segments + 0.5) / segments;
    return at.z == 0.0   ? vec3(along.x, 1.0 - along.x, 0.0)
           : at.x == 0.0 ? vec3(0.0, along.y, 1.0 - along.y)
           : at.y == 0.0 ? vec3(1.0 - along.z, 0.0, along.z)
                         : at;
}

void main() {
    ListedPatch listed = loadListedPatch(gl_InstanceIndex);
    vec3 at = snapped(patternPoint, vec3(uvec3(1u) << patternExponents(listed.factors)));
    ControlPoint first = posed(loadControlPoint(listed, 0u));
    PatchSum sum = addCorner(kEmptySum, first, at);
    sum = addCorner(sum, posed(loadControlPoint(listed, 1u)), at.yzx);
    sum = addCorner(sum, posed(loadControlPoint(listed, 2u)), at.zxy);
    emitSurface(evaluatePatch(sum, at), first.perPatch, listed.instance.light);
}
