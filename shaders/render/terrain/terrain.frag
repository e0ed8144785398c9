#version 460
#extension GL_GOOGLE_include_directive : require
// Shades the ground from its baked, lit colour. Tiling textures add grain, and turn the map's soft blends into ragged
// edges. Patches too far away or too gentle to show one of them are drawn without it.

#include "shaders/render/lighting/contact_map.glsl"
#include "shaders/render/terrain/terrain.glsl"

layout(binding = 2) uniform sampler2D soilMap;
layout(binding = 3) uniform sampler2D rockMap;
layout(binding = 4) uniform sampler2D overlay;

layout(location = 0) in TerrainVertex vertex;
layout(location = 6) in mat4x3 shadowBoxes;
layout(location = 0) out vec4 color;

// How far a material's share moves toward all or nothing, wherever `wins` is not neutral.
float sharpening(float share, float wins) {
    return clamp(14.0 * wins * share * (1.0 - share), -share, 1.0 - share);
}

// Rock is mapped from two sides, each leaning back with the slope, so that no face sees it drawn out. Far off, or at
// low detail, a face takes only the side that it is nearer to. Returns the texel less its neutral value, with its tilt
// as a tone and as a turn toward the sun.
vec4 rockAt(vec3 point, vec2 facing) {
    vec2 side = mix(vec2(-1.0), vec2(1.0), greaterThan(facing, vec2(0.0)));
    vec2 fromX = vec2(point.z, 0.8 * point.y - 0.6 * side.x * point.x);
    vec2 fromZ = vec2(point.x + 0.37, 0.8 * point.y - 0.6 * side.y * point.z);
    float toZ = facing.y * facing.y / (dot(facing, facing) + 1e-6);
    vec4 texel;
    if (kWorldDetail == 0 || kWorldDetail < 3 && kRockMapping == kRockOfMountains) {
        toZ = step(0.5, toZ);
        vec2 across = mix(dFdx(fromX), dFdx(fromZ), toZ);
        vec2 down = mix(dFdy(fromX), dFdy(fromZ), toZ);
        texel = textureGrad(rockMap, mix(fromX, fromZ, toZ), across, down) - 0.5;
    } else {
        toZ = smoothstep(0.35, 0.65, toZ);
        texel = mix(texture(rockMap, fromX), texture(rockMap, fromZ), toZ) - 0.5;
    }
    vec2 sun = mix(vec2(kSunDirection.z, 0.8 * kSunDirection.y - 0.6 * side.x * kSunDirection.x),
                   vec2(kSunDirection.x, 0.8 * kSunDirection.y - 0.6 * side.y * kSunDirection.z), toZ);
    return vec4(texel.r + 0.4 * texel.b, 1.5 * dot(texel.gb, sun), 0.0, texel.a);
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
        vec4 stone = rockAt(vertex.rock.xyz, vertex.facing) * vertex.rock.w;
        float rock = rockShare(ground.a);
        float more = sharpening(rock, stone.a);
        lit += more * lit.g / kGrass.g * (kRock - kGrass);
        tone = mix(tone, stone.r, rock + more);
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
    lit *= mix(shade, vec3(1.0), sun * max(1.0 + 2.0 * sunward, 0.0));
    if (kHasContact) {
        Contact contact = contactAt(vertex.ground);
        lit = (lit + contact.light * albedoOf(ground.a) * (1.0 + 2.0 * tone)) * groundShareUnder(contact);
    }
    color = vec4(withLightView(lit * vertex.air.a + vertex.air.rgb, shadowAt, min(2.0 - 2.0 * shade.r, 1.0)), 1.0);
}
