#version 460
#extension GL_GOOGLE_include_directive : require
// Patches that need no subdividing, drawn as plain triangles: the tessellator costs several times as much even then.

#include "shaders/render/characters/patch_fetch.glsl"
#include "shaders/render/characters/surface_output.glsl"

void main() {
    Item item = fetchItem(gl_VertexIndex / 3);
    uint index = gl_VertexIndex % 3;
    ControlPoint point = posed(fetchControlPoint(item, index));
    CageVertex vertex = vertexOf(point);
    vec2 uv = kExactSeams ? point.cornerUvAndMips.xy : vertex.uv;
    vertex.position = displaced(vertex.position, point.direction, uv, point.cornerUvAndMips.z);
    emitSurface(vertex, materialOf(item, fetchPatchCorner(item.patchIndex, index)), item.instance.light);
}
