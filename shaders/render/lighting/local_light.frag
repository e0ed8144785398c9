#version 460
#extension GL_GOOGLE_include_directive : require

#include "shaders/render/lighting/contact_map.glsl"

layout(location = 0) in vec2 mapPoint;
layout(location = 1) flat in vec4 light;
layout(location = 2) flat in vec3 power;
layout(location = 0) out vec4 color;

// Grass and bodies stand up into the light, so it falls with the square of the distance and with no cosine.
void main() {
    vec2 offset = groundOfContactMap(mapPoint) - light.xy;
    float squared = dot(offset, offset);
    float window = max(1.0 - squared / (light.w * light.w), 0.0);
    color = vec4(window * sqrt(power / ((squared + light.z * light.z + kLampSoftness) * kBrightestContactLight)), 0.0);
}
