#version 460
#extension GL_GOOGLE_include_directive : require
// Finishes a prop's fragment in the graphics pipeline.

#include "shaders/render/meshes/prop_shading.glsl"

layout(constant_id = kIdVertexLit) const bool kVertexLit = false;
layout(constant_id = kIdSamples) const uint kSamples = 1u;

layout(binding = 0) uniform sampler2D rockMap;
layout(location = 0) in vec4 shaded;
layout(location = 1) in vec3 sunlit;
layout(location = 2) in vec3 grain;
layout(location = 3) in mat4x3 shadowBoxes;
layout(location = 7) flat in vec3 shadedAtCorner;
layout(location = 8) flat in vec3 sunlitAtCorner;
layout(location = 0) out vec4 color;

// With MSAA a pixel's centre can lie far outside a sliver, where the light would be anything. `centroid` is no cure:
// lavapipe's follows the samples that pass the depth test, so culling would change it.
LitProp withinTriangle(LitProp lit) {
    const float kMostChange = 0.25; // across a pixel
    if (kSamples > 1u && fwidth(dot(lit.shaded.rgb + lit.sunlit, vec3(1.0 / 3.0))) > kMostChange) {
        return LitProp(vec4(shadedAtCorner, lit.shaded.a), sunlitAtCorner, lit.grain);
    }
    return LitProp(max(lit.shaded, 0.0), max(lit.sunlit, 0.0), lit.grain);
}

void main() {
    LitProp lit = withinTriangle(LitProp(shaded, kVertexLit ? vec3(0.0) : sunlit, grain));
    if (kVertexLit) {
        color = vec4(lit.shaded.rgb, 1.0);
        return;
    }
    color = vec4(finishProp(lit, shadowCoordinates(shadowBoxes), texture(rockMap, grain.xy).rg), 1.0);
}
