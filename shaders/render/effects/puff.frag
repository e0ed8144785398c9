#version 460
// Shades a puff as a lumpy ball: each billow is bright on the side where it thins toward the sun, and its creases let
// the light within show. It thins toward its outline, and toward the ground, which would otherwise cut it with a hard
// edge.

layout(binding = 0) uniform sampler2D cloudMap;

layout(location = 0) in vec4 shape;
layout(location = 1) in vec4 noiseUvs;
layout(location = 2) flat in vec4 shaded;
layout(location = 3) flat in vec3 sunlit;
layout(location = 4) flat in vec4 glowAndHalo;
layout(location = 5) flat in vec3 toSun;
layout(location = 0) out vec4 color;

void main() {
    float billows = shape.w * (textureLod(cloudMap, noiseUvs.xy, 0.0).b - 0.5);
    float sunward = shape.w * (textureLod(cloudMap, noiseUvs.zw, 0.0).b - 0.5);
    float core = max(1.0 - dot(shape.xy, shape.xy), 0.0);
    float aboveGround = clamp(2.0 * shape.z, 0.0, 1.0);
    float density = smoothstep(0.16, 0.75, core * (0.9 + 2.0 * billows)) * aboveGround;

    float facing = dot(vec3(shape.xy, core), toSun);
    float sun = clamp(0.3 + 0.3 * facing + 2.0 * (billows - sunward), 0.0, 1.0);
    vec3 light = shaded.rgb * (0.9 + billows + 0.3 * shape.y) + sunlit * sun +
                 glowAndHalo.rgb * core * max(0.5 - 2.5 * billows, 0.0);
    color = density * shaded.a * vec4(light, 1.0) +
            vec4(glowAndHalo.rgb * (glowAndHalo.a * core * core * core * aboveGround), 0.0);
}
