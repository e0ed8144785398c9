#version 460
#extension GL_GOOGLE_include_directive : require
// A control point for the tessellator. Each instance is a cluster of listed patches; the last is padded with nothing.

#include "shaders/render/characters/patch_fetch.glsl"

layout(location = 0) out uint outFactors;
layout(location = 1) out ControlPoint outPoint;

void main() {
    uint listed = gl_InstanceIndex * kClusterPatches + gl_VertexIndex / 3;
    Item item = fetchItem(work.flatDraw.vertexCount / 3u + min(listed, work.clusterItemCount - 1u));
    outFactors = listed < work.clusterItemCount ? packFactors(item.factors) : 0u;
    outPoint = fetchControlPoint(item, gl_VertexIndex % 3);
}
