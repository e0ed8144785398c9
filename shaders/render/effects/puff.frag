#version 460
// Thins a puff toward its billowing outline, and toward the ground, which would otherwise cut it with a hard edge.

layout(binding = 0) uniform sampler2D cloudMap;
layout(location = 0) in vec4 tint;
layout(location = 1) in vec4 shape;
layout(location = 2) in vec2 noiseUv;
layout(location = 0) out vec4 color;

void main() {
    float billows = shape.w * (textureLod(cloudMap, noiseUv, 0.0).b - 0.5);
    float core = max(1.0 - dot(shape.xy, shape.xy), 0.0);
    float density = clamp(core * (core + 2.2 * billows), 0.0, 1.0) * clamp(1.5 * shape.z, 0.0, 1.0);
    color = density * vec4(tint.rgb * max(1.0 + 2.2 * billows, 0.0), tint.a);
}
