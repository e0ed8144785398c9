#version 460
#extension GL_GOOGLE_include_directive : require
// Lifts a tessellated patch of a prop by its displacement map.

layout(triangles, fractional_odd_spacing, cw) in;

#include "shaders/render/meshes/prop_output.glsl"
#include "shaders/render/tessellation/prop_patches.glsl"

layout(location = 0) in PropPatch inPatch[];

void main() {
    DisplacedPropPoint displaced = displacedPoint(inPatch[0], gl_TessCoord);
    emitPropPoint(inPatch[0].prop, displaced.prop, displaced.point, displaced.onCage, displaced.position);
}
