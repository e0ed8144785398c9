#version 460
#extension GL_GOOGLE_include_directive : require
// Shades the ground from its baked colour and light. Tiling textures add grain, and turn the colour map's soft blends
// into ragged edges. Patches too far away or too gentle to show one of them are drawn without it.

#include "shaders/render/shadow.glsl"
#include "shaders/render/world/materials.glsl"

layout(constant_id = FIRST_PASS_CONSTANT) const bool kHasSoil = true;
layout(constant_id = FIRST_PASS_CONSTANT + 1) const bool kHasRock = true;
layout(constant_id = FIRST_PASS_CONSTANT + 2) const bool kHasShadows = true;
layout(constant_id = FIRST_PASS_CONSTANT + 3) const bool kHasOverlay = false;

layout(binding = 0) uniform sampler2D colorMap;
layout(binding = 1) uniform sampler2D litMap;
layout(binding = 2) uniform sampler2D soilMap;
layout(binding = 3) uniform sampler2D rockMap;
layout(binding = 4) uniform sampler2D overlay;

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 mapUv;
layout(location = 2) in vec4 air;
layout(location = 0) out vec4 color;

// Pushes a material's share toward all or nothing, wherever `wins` is not neutral.
float sharpened(float share, float wins) {
    return clamp(share + 14.0 * wins * share * (1.0 - share), 0.0, 1.0);
}

void main() {
    vec4 ground = texture(colorMap, mapUv);
    vec4 lit = texture(litMap, mapUv);
    vec3 albedo = squared(ground.rgb);
    float tone = 0.0;
    vec2 facing = vec2(0.0); // how much more than the smooth ground a bump faces the sun and the sky
    if (kHasSoil) {
        vec4 soil = texture(soilMap, position.xz / kSoilTile) - 0.5;
        float earth = sharpened(earthShare(ground.a), soil.a);
        albedo += (earth - earthShare(ground.a)) * (kEarth - kGrass);
        tone = mix(soil.r, soil.g, earth);
        facing.x = soil.b * earth;
    }
    if (kHasRock) {
        vec4 stone = texture(rockMap, rockUv(position)) - 0.5;
        float rock = sharpened(rockShare(ground.a), stone.a);
        albedo += (rock - rockShare(ground.a)) * (kRock - kGrass);
        tone = mix(tone, stone.r, rock);
        facing = mix(facing, stone.gb, rock);
    }
    albedo = max(albedo * (1.0 + 2.0 * tone), 0.0);
    if (kHasOverlay) {
        vec2 uv = position.xz / frame.worldSize;
        vec3 painted = textureLod(overlay, uv, 0.0).rgb;
        albedo = uv == clamp(uv, 0.0, 1.0) ? 0.6 * pow(painted, vec3(2.2)) : vec3(0.5 * albedo.g);
    }

    vec4 shadowAt = shadowCoordinates(inSunAxes(position), vec3(0.0));
    float sun = lit.a * (1.0 + 2.0 * facing.x) * (kHasShadows ? filteredShadow(shadowAt) : 1.0);
    vec3 light = squared(lit.rgb) * (kBrightestResidual * (1.0 + 1.6 * facing.y)) + frame.air.sunlight * sun;
    if (kHasOverlay) {
        light = mix(light, vec3(1.0), 0.7);
    }
    color = vec4(withLightView(albedo * light * air.a + air.rgb, shadowAt, min(8.0 * lit.a, 1.0)), 1.0);
}
