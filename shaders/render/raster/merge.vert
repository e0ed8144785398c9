#version 460
#extension GL_GOOGLE_include_directive : require
// Two triangles over each listed tile of the visibility buffer.

#include "shaders/render/frame/frame.glsl"
#include "shaders/render/frame/visibility_buffer.h"

layout(binding = 1) uniform usamplerBuffer tiles;
layout(location = 0) flat out uint pitch;

void main() {
    uint tile = texelFetch(tiles, gl_VertexIndex / 6).x;
    uvec2 corner = uvec2(0x32u, 0x2Cu) >> gl_VertexIndex % 6 & 1u;
    vec2 pixel = vec2(uvec2(tile & 0xFFFFu, tile >> 16u) + kTileSide * corner);
    gl_Position = vec4(2.0 * min(pixel / frame.targetSize, 1.0) - 1.0, 0.0, 1.0);
    pitch = frame.visibilityPitch;
}
