#version 460
#extension GL_GOOGLE_include_directive : require
// A prop's patches without a tessellator: each is cut into the same pattern, which its vertex's number walks.

#include "shaders/render/meshes/prop_output.glsl"
#include "shaders/render/tessellation/prop_patches.glsl"

// Row r, from the first corner, has 2r + 1 triangles, which point toward that corner and away from it by turns.
vec3 pointOfPattern(uint triangle, uint corner) {
    uint row = uint(sqrt(float(triangle) + 0.5));
    uint along = triangle - row * row;
    uvec2 step = along % 2u == 0u ? uvec2(corner > 0u, corner == 2u) : uvec2(corner == 1u, corner > 0u);
    uvec2 at = uvec2(row, along / 2u) + step;
    uvec3 thirds = uvec3(kPropPatternLevel - at.x, at.x - at.y, at.y);
    return mix(vec3(thirds) / float(kPropPatternLevel), vec3(1.0), equal(thirds, uvec3(kPropPatternLevel)));
}

void main() {
    const uint kVertices = 3u * kPropPatternLevel * kPropPatternLevel;
    uint vertex = uint(gl_VertexIndex);
    PropPatch propPatch = patchOfInstance(gl_InstanceIndex, vertex / kVertices);
    bool isPadding = propPatch.index >= parameters.patchCount;
    DisplacedPropPoint displaced = displacedPoint(
        propPatch, isPadding ? vec3(1.0, 0.0, 0.0) : pointOfPattern(vertex % kVertices / 3u, vertex % 3u));
    emitPropPoint(propPatch.prop, displaced.prop, displaced.point, displaced.onCage, displaced.position);
}
