// One drifting layer of cloud, lit on the side where it thins toward the sun.
#ifndef FROBLINS_CLOUDS_GLSL
#define FROBLINS_CLOUDS_GLSL

#include "shaders/render/frame/frame.glsl"

vec2 cloudDrift() {
    const vec2 kWind = vec2(0.0011, 0.0004); // cloud tiles a second
    return kWind * frame.seconds;
}

vec2 cloudUv(vec3 direction, vec2 drift) {
    return 0.26 * direction.xz / (max(direction.y, 0.0) + 0.22) + drift;
}

// `density` is the cloud map's, there and a step toward the sun.
vec3 withClouds(vec3 sky, vec3 litCloud, vec3 direction, vec2 density) {
    float cover = smoothstep(0.545, 0.6, density.x) * clamp(10.0 * direction.y, 0.0, 1.0);
    float sunlit = clamp(0.72 + 6.0 * (density.x - density.y) - 2.6 * (density.x - 0.6), 0.0, 1.0);
    return mix(sky, mix(0.55 * sky + 0.22 * litCloud, litCloud, sunlit), cover);
}

#endif
