#version 460
#extension GL_GOOGLE_include_directive : require
// Finishes a prop's fragment in the graphics pipeline.

#include "shaders/render/meshes/prop_shading.glsl"

layout(constant_id = kIdVertexLit) const bool kVertexLit = false;

layout(binding = 0) uniform sampler2D rockMap;
layout(location = 0) centroid in vec4 shaded;
layout(location = 1) centroid in vec3 sunlit;
layout(location = 2) in vec3 grain;
layout(location = 3) in mat4x3 shadowBoxes;
layout(location = 0) out vec4 color;

void main() {
    if (kVertexLit) {
        color = vec4(shaded.rgb, 1.0);
        return;
    }
    LitProp lit = LitProp(shaded, sunlit, grain);
    color = vec4(finishProp(lit, shadowCoordinates(shadowBoxes), texture(rockMap, grain.xy).rg), 1.0);
}
