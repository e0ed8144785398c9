#version 460
#extension GL_GOOGLE_include_directive : require
// Still water. It deepens in colour over its bed, and mirrors the sky, the clouds, the sun, and the land, which it
// finds by a short march over the heightfield.

#include "shaders/render/lighting/atmosphere.glsl"
#include "shaders/render/lighting/clouds.glsl"
#include "shaders/render/lighting/contact_map.glsl"
#include "shaders/render/lighting/shadow.glsl"
#include "shaders/render/terrain/materials.glsl"

layout(binding = 0) uniform sampler2D shadeMap;
layout(binding = 1) uniform sampler2D cloudMap;

layout(location = 0) in vec3 position;
layout(location = 1) in vec4 air;
layout(location = 2) in mat4x3 shadowBoxes;
layout(location = 0) out vec4 color; // premultiplied

const vec3 kDeepWater = vec3(0.008, 0.05, 0.055);
const float kClearMetres = 0.35; // of depth, over which the bed fades
const float kRippleTile = 9.0;   // metres
const int kMirrorSteps = kWorldDetail == 0 ? 3 : kWorldDetail < 3 ? 6 : 16;

vec3 rippledNormal() {
    vec2 uv = position.xz / kRippleTile;
    vec2 tilt = vec2(texture(cloudMap, uv * vec2(1.0, 0.6) + 0.011 * frame.seconds).a,
                     texture(cloudMap, uv * vec2(0.7, 1.1) - 0.013 * frame.seconds).a) -
                0.5;
    tilt = 0.11 * tilt + 0.035 * (texture(cloudMap, 4.3 * uv.yx + 0.04 * frame.seconds).a - 0.5);
    return normalize(vec3(tilt.x, 1.0, tilt.y));
}

vec3 mirrored(vec3 direction) {
    vec3 sky = skyLight(direction);
    sky = withClouds(sky, cloudLight(), direction, textureLod(cloudMap, cloudUv(direction, cloudDrift()), 0.0).rg);

    // How far the land stands over the ray, as an angle, and how near it is. Trees make it a little higher.
    float skyline = -1.0;
    float nearness = 0.0;
    float range = 7.0;
    float growth = pow(110.0 * frame.landscapeScale, 1.0 / float(kMirrorSteps));
    for (int i = 0; i < kMirrorSteps; ++i, range *= growth) {
        float over = 1.2 * (groundHeight(position.xz + range * direction.xz) - position.y) / range - direction.y;
        skyline = max(skyline, over);
        nearness = max(nearness, smoothstep(-0.03, 0.03, over) * min(60.0 * frame.landscapeScale / range, 1.0));
    }
    vec3 bank = kGrass * (0.4 * frame.air.horizon + 0.15 * kSunlight);
    return mix(sky, mix(0.4 * frame.air.hazeColor, bank, nearness), smoothstep(-0.02, 0.02, skyline));
}

void main() {
    vec2 at = sampleOfGround(frame.grid, position.xz);
    float depth = max(position.y - heightOfSample(at), 0.0);
    vec3 toEye = normalize(frame.eye - position);
    vec3 normal = rippledNormal();
    vec3 direction = reflect(-toEye, normal);
    direction.y = abs(direction.y);

    // More than water's true reflectance, so that it mirrors from above too.
    float grazing = 1.0 - max(dot(normal, toEye), 0.0);
    float fresnel = mix(0.13, 0.95, grazing * grazing * grazing) * smoothstep(0.0, 0.05, depth);
    float sun = shadowTap(shadowCoordinates(shadowBoxes)) * min(8.0 * textureLod(shadeMap, uvOfSample(at), 0.0).a, 1.0);
    float glint = 0.0004 / (1.0004 - dot(direction, kSunDirection));
    vec3 body = kDeepWater * (frame.air.horizon + 0.5 * kSunlight * sun + contactAt(position.xz).light);
    float murk = 1.0 - exp(-depth / kClearMetres);

    vec3 light = mix(body * murk, mirrored(direction) + kSunlight * (14.0 * sun * glint * glint), fresnel);
    float opacity = mix(murk, 1.0, fresnel);
    color = vec4(light * air.a + air.rgb * opacity, opacity);
}
