#version 460
#extension GL_GOOGLE_include_directive : require
// Hands the tessellator the factors that the compute passes have settled.

#include "shaders/render/tessellation/displacement.glsl"
#include "shaders/render/tessellation/factors.glsl"

layout(vertices = 3) out;
layout(location = 0) in uint packedFactors[];
layout(location = 1) in ControlPoint points[];
layout(location = 0) out ControlPoint outPoints[];

void main() {
    outPoints[gl_InvocationID] = points[gl_InvocationID];
    if (gl_InvocationID == 0) {
        uvec3 factors = packedFactors[0] != 0u ? unpackFactors(packedFactors[0]) : uvec3(0u);
        // The tessellator numbers an edge by the corner opposite it.
        gl_TessLevelOuter[0] = float(factors.y) / float(kFactorOne);
        gl_TessLevelOuter[1] = float(factors.z) / float(kFactorOne);
        gl_TessLevelOuter[2] = float(factors.x) / float(kFactorOne);
        gl_TessLevelInner[0] = float(innerFactor(factors, parameters.factors == kFactorsAdaptive)) / float(kFactorOne);
    }
}
