#version 460
#extension GL_GOOGLE_include_directive : require
// Paints the colour map: meadow, worn earth, scree, cliff, forest and snow, by slope, height, hollowness and noise.
// Also carries the erosion on past the heightfield's resolution, into the relief map.

#include "shaders/common/gullies.h"
#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/terrain/map_region.glsl"
#include "shaders/render/terrain/materials.glsl"
#include "shaders/render/terrain/noise.glsl"

layout(binding = 0) uniform sampler2D coverMap;
layout(binding = 1, rgba8) uniform writeonly image2D colorMap;
layout(binding = 2, rgba8) uniform writeonly image2D reliefMap;

const vec3 kLushGrass = vec3(0.04, 0.125, 0.042);
const vec3 kSunnyGrass = vec3(0.15, 0.215, 0.035);
const vec3 kDryGrass = vec3(0.23, 0.205, 0.065);
const vec3 kForest = vec3(0.024, 0.062, 0.032);
const vec3 kMud = vec3(0.085, 0.058, 0.038);
const vec3 kScree = vec3(0.175, 0.18, 0.155);
const vec3 kWarmRock = vec3(0.172, 0.172, 0.142);
const vec3 kCoolRock = vec3(0.105, 0.125, 0.13);
const vec3 kSnow = vec3(0.66, 0.72, 0.82);

// The land at one texel. Heights and distances are in the standard valley's metres.
struct Land {
    vec2 ground;
    float spacing; // of the heightfield's samples, in true metres
    float altitude;
    float wild; // 0 in the lowlands, 1 in the mountains
    vec2 gradient;
    float bulge; // above 0 on crests, below in hollows
};

// Features `size` metres across; they fade out where the texels are too sparse for them.
float patches(Land land, float size) {
    vec2 turned = mat2(0.8, 0.6, -0.6, 0.8) * land.ground / size + size;
    return noise(turned, kNoPeriod) * smoothstep(0.5, 1.3, size / land.spacing);
}

Land survey(vec2 at) {
    const float kReach = 3.0; // samples
    vec2 ground = groundOfSample(frame.grid, at);
    float spacing = 0.7 * length(spacingAtSample(frame.grid, at));
    float height = heightOfSample(at);
    float around = heightOfSample(at + vec2(kReach, 0.0)) + heightOfSample(at - vec2(kReach, 0.0)) +
                   heightOfSample(at + vec2(0.0, kReach)) + heightOfSample(at - vec2(0.0, kReach));
    float outside = distance(ground, clamp(ground, vec2(0.0), frame.worldSize)) / frame.landscapeScale;
    return Land(ground, spacing, height / frame.landscapeScale, smoothstep(0.0, 50.0, outside),
                gradientAtSample(at, 0.75), (height - 0.25 * around) / (kReach * spacing));
}

// The octaves of gullies that the heightfield has faded out, and that the map can still hold.
void erode(inout Land land) {
    float widest = kWidestGullies * frame.landscapeScale;
    float width = widest * exp2(ceil(log2(kLeastGullySamples * land.spacing / widest)));
    float rugged = smoothstep(0.3, 0.7, length(land.gradient)) * smoothstep(0.5, 1.2, land.spacing);
    for (int octave = 0; octave < 2; ++octave, width *= 0.5) {
        float samples = width / land.spacing;
        vec3 change = gulliesAt(land.ground, land.gradient, width) * rugged * smoothstep(1.2, 1.9, samples) *
                      fadeOut(kLeastGullySamples, kFullGullySamples, samples) * 1.5;
        land.gradient += change.yz;
        land.bulge += 0.9 * change.x / width;
    }
}

vec3 meadow(Land land, float broad, float fine, float wear) {
    float sunny = 0.55 * broad + 0.4 * patches(land, 7.0) + 0.25 * fine + 2.5 * land.bulge;
    vec3 color = mix(mix(kGrass, kLushGrass, fadeOut(-0.8, 0.0, sunny)), kSunnyGrass, smoothstep(0.0, 0.8, sunny));
    float parched = smoothstep(0.3, 1.1, patches(land, 19.0) + 0.3 * fine + 0.5 * length(land.gradient));
    float alpine = smoothstep(45.0, 90.0, land.altitude);
    return mix(color, kDryGrass, max(max(0.55 * parched, 0.55 * alpine), 0.6 * smoothstep(0.0, 0.4, wear)));
}

void main() {
    ivec2 texel;
    if (!findTexel(texel)) {
        return;
    }
    vec2 at = sampleOfTexel(texel, imageSize(colorMap));
    Land land = survey(at);
    erode(land);
    vec4 cover = textureLod(coverMap, uvOfSample(at), 0.0);
    float wear = cover.r;
    float vast = patches(land, 70.0 * frame.landscapeScale);
    float broad = patches(land, 27.0) + 0.5 * vast;
    float fine = patches(land, 1.7);
    float grain = noise(0.8 * at, kNoPeriod); // about the finest that the map holds
    float speckle = 0.5 * patches(land, 5.3) + 0.25 * fine + 0.35 * grain;
    float ragged = patches(land, 11.0 * frame.landscapeScale);
    vec3 color = meadow(land, broad, fine, wear) * (1.0 + 0.14 * grain);

    // Where trees are too far apart for their own shade to make a forest, the ground takes its colour.
    float forest = smoothstep(0.25, 0.7, cover.b + 0.3 * speckle) * mix(0.45, 0.92, smoothstep(0.6, 1.6, land.spacing));
    color = mix(color, kForest * (1.0 + 1.3 * speckle), forest * (1.0 - wear));

    float slope = length(land.gradient);
    float cliffSlope = mix(0.72, mix(1.1, 0.45, smoothstep(30.0, 115.0, land.altitude)), land.wild);
    float steepness = slope - cliffSlope + 0.08 * fine +
                      land.wild * (0.15 * ragged + 0.1 * speckle + 0.9 * land.bulge) - 0.3 * forest;
    float scree = smoothstep(-0.3, -0.05, steepness) * fadeOut(-0.06, 0.0, land.bulge);
    color = mix(color, kScree * (1.0 + 0.4 * speckle), 0.8 * scree);

    // Ruts follow the contours of the wear, and so run along the path.
    float earth = smoothstep(0.15, 0.85, wear + (0.2 * fine + 0.1 * ragged + 0.08 * grain) * min(4.0 * wear, 1.0));
    float rut = cos(19.0 * wear + 2.0 * patches(land, 6.0)) * smoothstep(0.45, 0.65, wear) * fadeOut(0.93, 0.99, wear) *
                fadeOut(0.5, 1.0, land.spacing);
    vec3 soil = mix(kEarth, kMud, cover.b);
    color = mix(color, soil * (1.0 + 0.2 * patches(land, 4.5) + 0.12 * fine + 0.05 * grain + 0.16 * rut), earth);
    vec2 acrossPath = vec2(textureLod(coverMap, uvOfSample(at + vec2(1.0, 0.0)), 0.0).r,
                           textureLod(coverMap, uvOfSample(at + vec2(0.0, 1.0)), 0.0).r) -
                      wear;
    land.gradient += 1.2 * rut * acrossPath + earth * 0.05 * vec2(grain, fine);

    float rock = smoothstep(-0.08, 0.22, steepness) * (1.0 - 0.6 * scree * land.wild);
    float bed = noise(vec2(land.altitude / mix(1.3, 4.5, land.wild) + ragged, 0.01 * land.ground.x), kNoPeriod);
    vec3 stone = mix(kCoolRock, kWarmRock, smoothstep(-0.9, 0.9, 0.8 * bed + 0.6 * broad - 0.3 * land.wild));
    stone *= mix(1.0, 1.05, land.wild) * (1.0 + 0.25 * speckle);
    color = mix(color, stone * clamp(1.0 + 1.6 * land.bulge, 0.65, 1.3), rock);

    float snowLine = land.altitude + 7.0 * vast + 7.0 * ragged + 3.0 * speckle - 70.0 * land.bulge - 17.0 * slope;
    float snow = smoothstep(98.0, 102.0, snowLine) * smoothstep(60.0, 80.0, land.altitude) * land.wild;
    color = mix(color, kSnow, snow);

    imageStore(colorMap, texel, vec4(sqrt(max(color, 0.0)), 0.5 + 0.5 * (earth * (1.0 - rock) - rock * (1.0 - snow))));
    imageStore(reliefMap, texel,
               vec4(0.5 + 0.5 * normalOfGradient(land.gradient).xz, clamp(1.0 + 2.0 * land.bulge, 0.6, 1.0), 0.0));
}
