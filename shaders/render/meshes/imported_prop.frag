#version 460
#extension GL_GOOGLE_include_directive : require
// Shades one of the user's own props.

#include "shaders/render/meshes/fragment_shading.glsl"

layout(location = 0) in vec4 toEyeAndU;
layout(location = 1) in vec4 normalAndV;
layout(location = 2) in vec4 tangent;
layout(location = 3) in mat4x3 shadowBoxes;
layout(location = 7) in vec4 light[kLocalLightTerms];
layout(location = 11) flat in uvec4 material;
layout(location = 0) out vec4 color;

void main() {
    vec4 shadowAt = shadowCoordinates(shadowBoxes);
    color =
        vec4(shadeFragment(toEyeAndU, normalAndV, tangent, shadowAt, unpackMaterial(material), LocalLight(light)), 1.0);
}
