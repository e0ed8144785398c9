#version 460
#extension GL_GOOGLE_include_directive : require
// Paints the colour map: meadow, worn earth, scree, cliff, forest and snow, by slope, height, hollowness and noise.

#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/terrain/map_region.glsl"
#include "shaders/render/terrain/materials.glsl"
#include "shaders/render/terrain/noise.glsl"

layout(binding = 0) uniform sampler2D coverMap; // wear, and the shade of props
layout(binding = 1, rgba8) uniform writeonly image2D colorMap;

const vec3 kLushGrass = vec3(0.04, 0.135, 0.042);
const vec3 kSunnyGrass = vec3(0.145, 0.225, 0.035);
const vec3 kDryGrass = vec3(0.24, 0.225, 0.06);
const vec3 kForest = vec3(0.022, 0.07, 0.04);
const vec3 kScree = vec3(0.22, 0.195, 0.15);
const vec3 kWarmRock = vec3(0.28, 0.21, 0.15);
const vec3 kCoolRock = vec3(0.17, 0.165, 0.17);
const vec3 kSnow = vec3(0.66, 0.72, 0.82);

// The land at one sample. Heights and distances are in the standard valley's metres.
struct Land {
    vec2 ground;
    float spacing;
    float altitude;
    float wild; // 0 in the world, 1 in the mountains
    float slope;
    float bulge; // above 0 on crests, below in hollows
};

// Features `size` metres across; they fade out where the samples are too sparse for them.
float patches(Land land, float size) {
    vec2 turned = mat2(0.8, 0.6, -0.6, 0.8) * land.ground / size + size;
    return noise(turned, kNoPeriod) * smoothstep(1.0, 2.5, size / land.spacing);
}

Land survey(vec2 at) {
    const float kReach = 4.0; // samples
    vec2 ground = groundOfSample(frame.grid, at);
    float spacing = 0.7 * length(spacingAtSample(frame.grid, at));
    float height = heightOfSample(at);
    float around = heightOfSample(at + vec2(kReach, 0.0)) + heightOfSample(at - vec2(kReach, 0.0)) +
                   heightOfSample(at + vec2(0.0, kReach)) + heightOfSample(at - vec2(0.0, kReach));
    float outside = distance(ground, clamp(ground, vec2(0.0), frame.worldSize)) / frame.landscapeScale;
    return Land(ground, spacing, height / frame.landscapeScale, smoothstep(0.0, 50.0, outside),
                length(gradientAtSample(at, 1.0)), (height - 0.25 * around) / (kReach * spacing));
}

vec3 meadow(Land land, float broad, float fine, float wear) {
    float sunny = 0.55 * broad + 0.4 * patches(land, 7.0) + 0.22 * fine + 3.0 * land.bulge;
    vec3 color = mix(mix(kGrass, kLushGrass, fadeOut(-0.8, 0.0, sunny)), kSunnyGrass, smoothstep(0.0, 0.8, sunny));
    float parched = smoothstep(0.3, 1.1, patches(land, 19.0) + 0.3 * fine + 0.5 * land.slope);
    float alpine = land.wild * smoothstep(35.0, 80.0, land.altitude);
    return mix(color, kDryGrass, max(max(0.55 * parched, 0.6 * alpine), 0.6 * smoothstep(0.0, 0.4, wear)));
}

void main() {
    ivec2 texel;
    if (!findTexel(texel)) {
        return;
    }
    Land land = survey(vec2(texel));
    float wear = texelFetch(coverMap, texel, 0).r;
    float vast = patches(land, 70.0 * frame.landscapeScale);
    float broad = patches(land, 27.0) + 0.5 * vast;
    float fine = patches(land, 1.7);
    float speckle = 0.5 * patches(land, 5.3) + 0.25 * fine;
    float ragged = patches(land, 11.0 * frame.landscapeScale);

    vec3 color = meadow(land, broad, fine, wear);
    float forest = land.wild * smoothstep(-0.15, 0.15, vast + 0.4 * ragged + 0.3 * speckle - 2.0 * land.bulge + 0.15) *
                   fadeOut(55.0, 85.0, land.altitude);
    color = mix(color, kForest * (1.0 + 1.1 * speckle), 0.9 * forest);

    float cliffSlope = mix(0.72, mix(1.15, 0.45, smoothstep(25.0, 105.0, land.altitude)), land.wild);
    float steepness = land.slope - cliffSlope + 0.08 * fine + land.wild * (0.15 * ragged + 1.2 * land.bulge);
    float scree = smoothstep(-0.3, 0.0, steepness) * fadeOut(-0.05, 0.0, land.bulge);
    color = mix(color, kScree * (1.0 + 0.5 * speckle), 0.75 * scree);

    float earth = smoothstep(0.15, 0.85, wear + (0.2 * fine + 0.1 * ragged) * min(4.0 * wear, 1.0));
    color = mix(color, kEarth * (1.0 + 0.16 * patches(land, 4.5) + 0.07 * fine), earth);

    float rock = smoothstep(-0.08, 0.28, steepness);
    float bed = noise(vec2(land.altitude / mix(1.6, 7.0, land.wild) + ragged, 0.01 * land.ground.x), kNoPeriod);
    vec3 stone =
        mix(kCoolRock, kWarmRock, smoothstep(-0.9, 0.9, (1.0 - 0.6 * land.wild) * bed + 0.6 * broad - 0.5 * land.wild));
    stone *= mix(vec3(1.0), vec3(0.72, 0.78, 0.95), land.wild);
    color = mix(color, stone * clamp(1.0 + 1.6 * land.bulge, 0.65, 1.3), rock);

    float snowLine = land.altitude + 6.0 * vast + 7.0 * ragged - 22.0 * land.bulge - 3.0 * land.slope;
    float snow = land.wild * smoothstep(96.0, 99.0, snowLine);
    color = mix(color, kSnow, snow);
    imageStore(colorMap, texel, vec4(sqrt(color), 0.5 + 0.5 * (earth * (1.0 - rock) - rock * (1.0 - snow))));
}
