#version 460
#extension GL_GOOGLE_include_directive : require
// Adds the sun's disc and the clouds.

#include "shaders/render/lighting/clouds.glsl"
#include "shaders/render/lighting/light_constants.glsl"

layout(constant_id = kIdOutdoors) const bool kOutdoors = true;

layout(binding = 0) uniform sampler2D cloudMap;
layout(location = 0) in vec3 ray;
layout(location = 1) in vec3 clearSky;
layout(location = 2) in vec3 litCloud;
layout(location = 3) flat in vec2 drift;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(clearSky, 1.0);
    if (kOutdoors) {
        vec3 direction = normalize(ray);
        float offSun = 1.0 - dot(direction, kSunDirection);
        color.rgb += kSunlight * (8.0 * clamp(5.0 - offSun * 2e4, 0.0, 1.0) + 0.0004 / (offSun + 0.0006));

        color.rgb = withClouds(color.rgb, litCloud, direction, textureLod(cloudMap, cloudUv(direction, drift), 0.0).rg);
    }
}
