#version 460
#extension GL_GOOGLE_include_directive : require
// The light map's second pass. It projects all light but the sun's onto linear spherical harmonics. Around each texel
// it finds the horizon in a fan of wedges. Above the horizon a wedge holds sky; below, light bounced off the ground.
//
// Reads:  the heights and the bounced light.
// Writes: the light map's red, green and blue layers.
// Paper:  Oat and Tatarchuk (2008), "Spherical Harmonic Light Map".

#include "shaders/render/lighting/atmosphere.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(push_constant) uniform Band {
    int firstRow;
};
layout(binding = 0) uniform sampler2D bounceMap;
layout(binding = 1, rgba16f) uniform writeonly image2DArray lightMap;

const int kWedges = 12;
const int kSteps = 10;
const int kSkyBands = 3;
const float kCloudCover = 0.24;

// The harmonics of unit light from one wedge, between two sines of elevation, convolved with the cosine lobe.
vec4 harmonicsOfBand(vec2 heading, float low, float high) {
    vec2 sines = vec2(low, high);
    vec2 cosineIntegrals = 0.5 * (sines * sqrt(max(1.0 - sines * sines, 0.0)) + asin(sines));
    vec2 level = heading * (cosineIntegrals.y - cosineIntegrals.x);
    return vec4(level.x, 0.5 * (high * high - low * low), level.y, 0.5 * (high - low)) / float(kWedges);
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy) + ivec2(0, firstRow);
    if (any(greaterThanEqual(texel, imageSize(lightMap).xy))) {
        return;
    }
    vec2 at = 2.0 * vec2(texel);
    vec2 ground = groundOfSample(frame.grid, at);
    float height = heightOfSample(at);
    float nearest = 1.5 * length(spacingAtSample(frame.grid, at));
    float growth = pow(400.0 * frame.landscapeScale / nearest, 1.0 / float(kSteps));
    vec3 underfoot = texelFetch(bounceMap, texel, 0).rgb;

    mat3x4 harmonics = mat3x4(0.0);
    for (int wedge = 0; wedge < kWedges; ++wedge) {
        float angle = 2.0 * kPi * (float(wedge) + 0.5) / float(kWedges);
        vec2 heading = vec2(sin(angle), cos(angle));
        vec2 skyline = vec2(-1e3, 0.0); // its slope and range
        float range = nearest;
        for (int i = 0; i < kSteps; ++i, range *= growth) {
            float slope = (groundHeight(ground + heading * range) - height) / range;
            skyline = slope > skyline.x ? vec2(slope, range) : skyline;
        }
        float horizon = skyline.x * inversesqrt(1.0 + skyline.x * skyline.x);
        vec2 hillside = sampleOfGround(frame.grid, ground + 0.7 * skyline.y * heading);
        vec3 bounce = textureLod(bounceMap, lightUvOfSample(hillside), 0.0).rgb;
        float foot = min(horizon, 0.0);
        harmonics += outerProduct(harmonicsOfBand(heading, -1.0, foot), underfoot);
        harmonics += outerProduct(harmonicsOfBand(heading, foot, horizon), bounce);
        for (int band = 0; band < kSkyBands; ++band) {
            vec3 sines = mix(vec3(horizon), vec3(1.0), (float(band) + vec3(0.0, 0.5, 1.0)) / float(kSkyBands));
            vec2 level = heading * sqrt(1.0 - sines.y * sines.y);
            vec3 sky = mix(skyLight(vec3(level.x, sines.y, level.y)), cloudLight(), kCloudCover);
            harmonics += outerProduct(harmonicsOfBand(heading, sines.x, min(sines.z, 1.0)), sky);
        }
    }
    for (int channel = 0; channel < 3; ++channel) {
        imageStore(lightMap, ivec3(texel, channel), harmonics[channel]);
    }
}
