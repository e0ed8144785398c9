#version 460
// The sheet is clear where it faces the eye and glows at its rim. Wisps stream down it, and fray its hem away.

layout(binding = 0) uniform sampler2D cloudMap;

layout(location = 0) in vec4 paintAndHeight;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 toEye;
layout(location = 3) in vec2 wispUv;
layout(location = 0) out vec4 color; // premultiplied

void main() {
    float wisps = textureLod(cloudMap, wispUv, 0.0).b - 0.5;
    float rim = 1.0 - abs(dot(normalize(normal), normalize(toEye)));
    float sheet = smoothstep(0.15, 0.7, paintAndHeight.b);
    float whole = smoothstep(-0.2, 0.75, paintAndHeight.w + 1.6 * wisps);
    float lit = 0.75 + 0.3 * normalize(normal).y + 1.1 * wisps * (1.9 - paintAndHeight.w);
    vec3 glow = mix(vec3(0.13, 0.5, 0.85) * max(lit, 0.0), vec3(1.1, 2.3, 2.9), rim * rim);
    color = whole * mix(vec4(0.002, 0.008, 0.03, 0.97), vec4(glow, 0.55 + 0.35 * rim), sheet);
}
