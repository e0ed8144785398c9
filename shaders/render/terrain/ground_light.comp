#version 460
#extension GL_GOOGLE_include_directive : require
// Lights the ground's colours from the light map, once, so that a frame needs a single fetch for both.

#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/terrain/map_region.glsl"
#include "shaders/render/terrain/materials.glsl"

layout(binding = 0) uniform sampler2D coverMap;
layout(binding = 1) uniform sampler2D colorMap;
layout(binding = 2) uniform sampler2D reliefMap;
layout(binding = 3) uniform sampler2DArray lightMap;
layout(binding = 4, rgba8) uniform writeonly image2D litMap;
layout(binding = 5, rgba8) uniform writeonly image2D shadeMap;

void main() {
    ivec2 texel;
    if (!findTexel(texel)) {
        return;
    }
    vec2 at = sampleOfTexel(texel, imageSize(litMap));
    vec3 relief = texelFetch(reliefMap, texel, 0).xyz;
    vec2 level = 2.0 * relief.xy - 1.0;
    vec3 normal = vec3(level.x, sqrt(max(1.0 - dot(level, level), 0.0)), level.y);
    vec2 uv = lightUvOfSample(at);
    vec3 residual;
    for (int channel = 0; channel < 3; ++channel) {
        residual[channel] = max(dot(textureLod(lightMap, vec3(uv, channel), 0.0), vec4(normal, 1.0)), 1e-4);
    }
    vec4 cover = textureLod(coverMap, uvOfSample(at), 0.0);
    residual *= relief.z * (1.0 - 0.6 * cover.g);
    float sun =
        textureLod(lightMap, vec3(uv, kSunLayer), 0.0).x * max(dot(normal, frame.sunDirection), 0.0) * (1.0 - cover.a);
    vec3 light = residual + frame.air.sunlight * sun * (1.0 - 0.25 * cover.g);

    vec4 ground = texelFetch(colorMap, texel, 0);
    imageStore(litMap, texel, vec4(ground.rgb * sqrt(light / kBrightestGround), ground.a));
    imageStore(shadeMap, texel, vec4(residual / light, sun));
}
