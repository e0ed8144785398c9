#version 460
#extension GL_GOOGLE_include_directive : require
// Shades the ground from its baked, lit colour. Tiling textures add grain, and turn the map's soft blends into ragged
// edges. Patches too far away or too gentle to show one of them are drawn without it.

#include "shaders/render/terrain/terrain.glsl"

layout(binding = 2) uniform sampler2D soilMap;
layout(binding = 3) uniform sampler2D rockMap;
layout(binding = 4) uniform sampler2D overlay;

layout(location = 0) in TerrainVertex vertex;
layout(location = 5) in mat4x3 shadowBoxes;
layout(location = 0) out vec4 color;

// How far a material's share moves toward all or nothing, wherever `wins` is not neutral.
float sharpening(float share, float wins) {
    return clamp(14.0 * wins * share * (1.0 - share), -share, 1.0 - share);
}

void main() {
    vec4 ground = texture(litMap, vertex.mapUv);
    vec3 lit = kBrightestGround * squared(ground.rgb);
    vec3 shade = kShadePerPixel ? texture(shadeMap, vertex.mapUv).rgb : vertex.shade;
    float tone = 0.0;
    float sunward = 0.0; // how much more than the smooth ground a bump faces the sun
    if (kHasSoil) {
        vec4 soil = texture(soilMap, vertex.ground / kSoilTile) - 0.5;
        float earth = earthShare(ground.a);
        float more = sharpening(earth, soil.a);
        lit += more * lit.g / mix(kGrass.g, kEarth.g, earth) * (kEarth - kGrass);
        tone = mix(soil.r, soil.g, earth + more);
        sunward = soil.b * (earth + more);
    }
    if (kRockMapping != kRockNone) {
        vec4 stone = (texture(rockMap, vertex.rock.xy) - 0.5) * vertex.rock.z;
        float rock = rockShare(ground.a);
        float more = sharpening(rock, stone.a);
        lit += more * lit.g / kGrass.g * (kRock - kGrass);
        if (kRockMapping == kRockOfMountains) {
            // The greener the ground, the more it looks like woods; snow stays smooth.
            tone += stone.b * clamp(5.0 - 5.0 * max(ground.r, 0.9 * ground.b) / max(ground.g, 0.01), 0.0, 0.75);
        }
        tone = mix(tone, stone.r + 0.2 * stone.g, rock + more);
        sunward = mix(sunward, stone.g, rock + more);
    }
    lit = max(lit * (1.0 + 2.0 * tone), 0.0);
    if (kHasOverlay) {
        vec2 uv = vertex.ground / frame.worldSize;
        lit = uv == clamp(uv, 0.0, 1.0) ? 0.8 * pow(textureLod(overlay, uv, 0.0).rgb, vec3(2.2)) : vec3(0.5 * lit.g);
        shade = 0.5 + 0.5 * shade;
    }

    vec4 shadowAt = shadowCoordinates(shadowBoxes);
    float sun = !kHasShadows ? 1.0 : kFiltersShadows ? filteredShadow(shadowAt) : shadowTap(shadowAt);
    lit *= mix(shade, vec3(1.0), sun * (1.0 + 2.0 * sunward));
    color = vec4(withLightView(lit * vertex.air.a + vertex.air.rgb, shadowAt, min(2.0 - 2.0 * shade.r, 1.0)), 1.0);
}
