#version 460
#extension GL_GOOGLE_include_directive : require
// Lights the ground's colours from the light map, once, so that a frame needs a single fetch for both.

#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/terrain/map_region.glsl"
#include "shaders/render/terrain/materials.glsl"

layout(binding = 0) uniform sampler2D coverMap; // wear, and the shade of props
layout(binding = 1) uniform sampler2D colorMap;
layout(binding = 2) uniform sampler2DArray lightMap;
layout(binding = 3, rgba8) uniform writeonly image2D litMap;
layout(binding = 4, rgba8) uniform writeonly image2D shadeMap;

void main() {
    ivec2 texel;
    if (!findTexel(texel)) {
        return;
    }
    vec3 normal = normalOfGradient(gradientAtSample(vec2(texel), 1.0));
    vec2 uv = lightUvOfSample(vec2(texel));
    vec3 residual;
    for (int channel = 0; channel < 3; ++channel) {
        residual[channel] = max(dot(textureLod(lightMap, vec3(uv, channel), 0.0), vec4(normal, 1.0)), 1e-4);
    }
    float covered = texelFetch(coverMap, texel, 0).g;
    residual *= 1.0 - 0.45 * covered;
    float sun = textureLod(lightMap, vec3(uv, kSunLayer), 0.0).x * max(dot(normal, frame.sunDirection), 0.0);
    vec3 light = residual + frame.air.sunlight * sun * (1.0 - 0.25 * covered);
    vec4 ground = texelFetch(colorMap, texel, 0);
    imageStore(litMap, texel, vec4(ground.rgb * sqrt(light / kBrightestGround), ground.a));
    imageStore(shadeMap, texel, vec4(residual / light, sun));
}
