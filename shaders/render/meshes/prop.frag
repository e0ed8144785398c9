#version 460
#extension GL_GOOGLE_include_directive : require
// Shadows a prop, and above low detail gives its stone and plaster the cliffs' grain.

#include "shaders/render/lighting/shadow.glsl"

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
    vec4 shadowAt = shadowCoordinates(shadowBoxes);
    vec2 tone = vec2(1.0);
    if (kWorldDetail > 0) {
        vec2 stone = texture(rockMap, grain.xy).rg - 0.5;
        tone += grain.z * (1.6 * stone.r + vec2(0.3, 0.8) * stone.g);
    }
    color = vec4(withLightView(tone.x * shaded.rgb + tone.y * sunlit * shadowTap(shadowAt), shadowAt, shaded.a), 1.0);
}
