#version 460
#extension GL_GOOGLE_include_directive : require

#include "shaders/render/lighting/contact_map.glsl"

layout(binding = 1) uniform sampler2DArray pictures;

layout(location = 0) in vec2 mapPoint;
layout(location = 1) flat in vec4 centreAndAxis;
layout(location = 2) flat in vec2 layerAndStrength;
layout(location = 0) out vec4 color;

void main() {
    vec2 offset = groundOfContactMap(mapPoint) - centreAndAxis.xy;
    vec2 facing = centreAndAxis.zw;
    vec2 uv = 0.5 + vec2(facing.y * offset.x - facing.x * offset.y, dot(facing, offset));
    color = vec4(0.0, 0.0, 0.0, layerAndStrength.y * textureLod(pictures, vec3(uv, layerAndStrength.x), 0.0).r);
}
