#version 460
#extension GL_GOOGLE_include_directive : require
// Names a patch of a prop to the tessellator, as one control point.

#include "shaders/render/tessellation/prop_patches.glsl"

layout(location = 0) out PropPatch outPatch;

void main() {
    outPatch = patchOfInstance(gl_InstanceIndex, gl_VertexIndex);
}
