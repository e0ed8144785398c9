#version 460
#extension GL_GOOGLE_include_directive : require
// Shades a character in the graphics pipeline, whether a plain mesh or a tessellated patch.
//
// Reads:  the outputs of surface_output.glsl, the model's maps, and the shadow maps.
// Writes: the scene's light, or a debug view.

#include "shaders/render/meshes/fragment_shading.glsl"

layout(location = 0) in vec4 toEyeAndU;
layout(location = 1) in vec4 normalAndV;
layout(location = 2) in vec4 tangent;
layout(location = 3) in vec4 shadowAt;
layout(location = 4) flat in uvec4 packedMaterial;
layout(location = 5) flat in uvec4 packedLight[2];
layout(location = 0) out vec4 color;

void main() {
    if (kDebugView == kDebugCracks) {
        color = gl_FrontFacing ? vec4(1.0, 0.0, 0.0, 0.0) : vec4(0.0, 1.0, 0.0, 0.0);
        return;
    }
    LocalLight light = unpackLight(packedLight[0], packedLight[1]);
    color = vec4(shadeFragment(toEyeAndU, normalAndV, tangent, shadowAt, unpackMaterial(packedMaterial), light), 1.0);
}
