#version 460
#extension GL_GOOGLE_include_directive : require
// Instanced tessellation, after Tatarinov's "Instanced Tessellation in DirectX10" (2008): one instance of a
// pre-tessellated triangle for each patch. Vertices on an edge snap to the edge's own, coarser factor.

#include "shaders/render/characters/patch_fetch.glsl"
#include "shaders/render/characters/surface_output.glsl"

layout(location = 0) in vec3 patternPoint; // barycentric, in steps of a power of two, so that snapping is exact

vec3 snapped(vec3 at, vec3 segments) {
    vec3 along = floor(at * segments + 0.5) / segments;
    return at.z == 0.0   ? vec3(along.x, 1.0 - along.x, 0.0)
           : at.x == 0.0 ? vec3(0.0, along.y, 1.0 - along.y)
           : at.y == 0.0 ? vec3(1.0 - along.z, 0.0, along.z)
                         : at;
}

void main() {
    Item item = fetchItem(gl_InstanceIndex);
    ControlPoint a = posed(fetchControlPoint(item, 0u));
    ControlPoint b = posed(fetchControlPoint(item, 1u));
    ControlPoint c = posed(fetchControlPoint(item, 2u));
    vec3 at = snapped(patternPoint, vec3(uvec3(1u) << patternExponents(item.factors)));
    emitSurface(evaluatePatch(a, b, c, at), a.looks, item.instance.light);
}
