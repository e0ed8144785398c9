#version 460
#extension GL_GOOGLE_include_directive : require
// Adds the sun's disc and one drifting layer of cloud, lit on the side where it thins toward the sun.

#include "shaders/render/lighting/light_constants.glsl"

layout(constant_id = kIdOutdoors) const bool kOutdoors = true;

layout(binding = 0) uniform sampler2D cloudMap;
layout(location = 0) in vec3 ray;
layout(location = 1) in vec3 clearSky;
layout(location = 2) in vec3 cloudLight;
layout(location = 3) flat in vec2 drift;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(clearSky, 1.0);
    if (kOutdoors) {
        vec3 direction = normalize(ray);
        float offSun = 1.0 - dot(direction, kSunDirection);
        color.rgb += kSunlight * (8.0 * clamp(5.0 - offSun * 2e4, 0.0, 1.0) + 0.0004 / (offSun + 0.0006));

        vec2 uv = 0.26 * direction.xz / (max(direction.y, 0.0) + 0.22) + drift;
        vec2 density = textureLod(cloudMap, uv, 0.0).rg;
        float cover = smoothstep(0.53, 0.61, density.x) * clamp(10.0 * direction.y, 0.0, 1.0);
        float sunlit = clamp(0.75 + 6.0 * (density.x - density.y) - 2.2 * (density.x - 0.6), 0.0, 1.0);
        color.rgb = mix(color.rgb, mix(0.55 * clearSky + 0.22 * cloudLight, cloudLight, sunlit), cover);
    }
}
