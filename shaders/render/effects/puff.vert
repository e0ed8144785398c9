#version 460
#extension GL_GOOGLE_include_directive : require
// A puff of smoke or poison, or a halo: an octagon that faces the eye, and vanishes before the eye gets inside it.

#include "shaders/render/lighting/lighting.glsl"

layout(location = 0) in vec4 sphere;    // centre and radius
layout(location = 1) in vec4 tint;      // its albedo and opacity; no opacity at all makes a halo
layout(location = 2) in vec4 glow;      // the light from within; then how strongly it billows
layout(location = 3) in vec2 billow;    // where in the noise it starts, and how far it has rolled, in radians
layout(location = 0) out vec4 shape;    // the offset from its centre, its height above the ground, and billow strength
layout(location = 1) out vec4 noiseUvs; // here, and a step toward the sun
layout(location = 2) flat out vec4 shaded;
layout(location = 3) flat out vec3 sunlit;
layout(location = 4) flat out vec4 glowAndHalo;
layout(location = 5) flat out vec3 toSun; // in its own axes

void main() {
    // A strip that zigzags across the octagon.
    int side = (gl_VertexIndex + 1) / 2;
    float angle = 0.25 * kPi * float((gl_VertexIndex & 1) == 0 ? -side : side);
    vec2 offset = vec2(cos(angle), sin(angle));

    float range = distance(frame.eye, sphere.xyz);
    vec3 toEye = (frame.eye - sphere.xyz) / range;
    float presence = smoothstep(1.3, 2.6, range / sphere.w);
    vec3 right = normalize(vec3(toEye.z, 0.0, -toEye.x) + vec3(1e-4, 0.0, 0.0));
    vec3 up = cross(toEye, right);
    vec3 position = sphere.xyz + (presence > 0.0 ? sphere.w : 0.0) * (offset.x * right + offset.y * up);

    LocalLight light = localLight(sphere.xyz);
    toSun = kSunDirection * mat3(right, up, toEye);
    shaded = vec4(tint.rgb * residualLight(light, up) + haze(light), presence * tint.a);
    sunlit = tint.rgb * kSunlight * light.terms[3].a;
    glowAndHalo = vec4(glow.rgb, tint.a > 0.0 ? 0.0 : presence);
    shape = vec4(offset / cos(0.125 * kPi), (position.y - groundHeight(position.xz)) / min(sphere.w, 1.0), glow.a);
    mat2 roll = 0.13 * mat2(cos(billow.y), sin(billow.y), -sin(billow.y), cos(billow.y));
    vec2 start = billow.x * vec2(1.0, 7.3) + vec2(0.0, 0.02 * billow.y);
    noiseUvs = vec4(start + roll * offset, start + roll * (offset + 0.16 * (toSun.xy + vec2(0.0, 0.4))));
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
