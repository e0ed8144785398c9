#version 460
// The sheet is clear where it faces the eye and glows at its rim. Wisps stream down it, and fray its hem away.

layout(binding = 0) uniform sampler2D cloudMap;

layout(location = 0) in vec3 inModel;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 toEye;
layout(location = 3) in vec2 wispUv;
layout(location = 0) out vec4 color; // premultiplied

// 1 on the outline of an oval in the face, and less within.
float ovalAt(vec2 centre, vec2 radii, float shear) {
    vec2 offset = vec2(abs(inModel.x), inModel.y) - centre;
    return length(vec2(offset.x + shear * offset.y, offset.y) / radii) + step(inModel.z, 0.15) * 9.0;
}

void main() {
    float wisps = textureLod(cloudMap, wispUv, 0.0).b - 0.5;
    float rim = 1.0 - abs(dot(normalize(normal), normalize(toEye)));
    float whole = smoothstep(-0.2, 0.75, inModel.y + 1.6 * wisps);
    float lit = 0.75 + 0.3 * normalize(normal).y + 1.1 * wisps * (1.9 - inModel.y);
    vec3 glow = mix(vec3(0.13, 0.5, 0.85) * max(lit, 0.0), vec3(1.1, 2.3, 2.9), rim * rim);

    // Where the model has its hollows.
    float hollow = min(ovalAt(vec2(0.16, 1.52), vec2(0.105, 0.125), -0.45),
                       ovalAt(vec2(0.0, 1.17), vec2(0.115 + 0.02 * sin(60.0 * inModel.y), 0.18), 0.0));
    float pupil = 1.0 - smoothstep(0.5, 1.0, ovalAt(vec2(0.155, 1.5), vec2(0.035, 0.045), 0.0));
    vec3 within = vec3(0.002, 0.008, 0.03) + pupil * vec3(2.5, 4.0, 4.5);
    color = whole * mix(vec4(within, 0.97), vec4(glow, 0.55 + 0.35 * rim), smoothstep(0.88, 1.06, hollow));
}
