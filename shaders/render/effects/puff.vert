#version 460
#extension GL_GOOGLE_include_directive : require
// A puff of gas or a halo: an octagon that faces the eye, and vanishes before the eye gets inside it.

#include "shaders/render/lighting/atmosphere.glsl"

layout(location = 0) in vec4 sphere; // centre and radius
layout(location = 1) in vec4 tint;   // premultiplied; no opacity at all makes a glow
layout(location = 2) in vec2 billow; // where in the noise it starts, and how strongly that shows

layout(location = 0) out vec4 color;
layout(location = 1) out vec4 shape; // the offset from its centre, height above the ground, and billow strength
layout(location = 2) out vec2 noiseUv;

void main() {
    // A strip that zigzags across the octagon.
    int side = (gl_VertexIndex + 1) / 2;
    float angle = 0.25 * kPi * float((gl_VertexIndex & 1) == 0 ? -side : side);
    vec2 offset = vec2(cos(angle), sin(angle));

    vec3 toEye = frame.eye - sphere.xyz;
    float presence = smoothstep(1.3, 3.0, length(toEye) / sphere.w);
    vec3 right = normalize(vec3(toEye.z, 0.0, -toEye.x) + vec3(1e-4, 0.0, 0.0));
    vec3 up = normalize(cross(toEye, right));
    vec3 position = sphere.xyz + (presence > 0.0 ? sphere.w : 0.0) * (offset.x * right + offset.y * up);

    vec4 air = hazeAt(sphere.xyz);
    color = presence * vec4(tint.rgb * air.a * (1.0 + 0.7 * billow.y * offset.y) + air.rgb * tint.a, tint.a);
    shape = vec4(offset / cos(0.125 * kPi), position.y - groundHeight(sphere.xz), billow.y);
    noiseUv = 0.2 * offset + billow.x * vec2(1.0, 7.3) - vec2(0.0, 0.03 * frame.seconds);
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
