#version 460
#extension GL_GOOGLE_include_directive : require
// A control point for the tessellator. Each instance is a cluster of listed patches; the last is padded with culled
// ones.

#include "shaders/render/tessellation/control_points.glsl"

layout(location = 0) out uint outFactors;
layout(location = 1) out ControlPoint outPoint;

void main() {
    uint list = patchList(kDivided, false);
    uint position = gl_InstanceIndex * kClusterPatches + gl_VertexIndex / 3;
    uint count = lengthOf(ListRange(list, list + 1u));
    ListedPatch listed = loadListedPatch(listStarts.of[list] + min(position, count - 1u));
    outFactors = position < count ? packFactors(listed.factors) : 0u;
    outPoint = loadControlPoint(listed, gl_VertexIndex % 3);
}
