#version 460
#extension GL_GOOGLE_include_directive : require
// Stands one tile of grass tufts and flowers on the ground, turned and mirrored by its place. A plant shrinks away on
// earth and rock, and with distance in the order of its rank, so that far tiles need draw only their first plants.

#include "shaders/render/lighting/atmosphere.glsl"
#include "shaders/render/lighting/shadow.glsl"
#include "shaders/render/terrain/grass.h"
#include "shaders/render/terrain/materials.glsl"

layout(push_constant) uniform Constants {
    GrassReach reach;
};
layout(binding = 0) uniform sampler2D litMap;
layout(binding = 1) uniform sampler2D shadeMap;

layout(location = 0) in vec3 plant;  // its root in the tile, from -0.5 to 0.5; then its rank, from 0 to 1
layout(location = 1) in vec3 offset; // metres from the root
layout(location = 2) in vec4 paint;  // a petal's albedo and 1, or how a blade's differs from the ground's and 0
layout(location = 3) in vec4 tile;   // its centre, then the cosine and sine of its turn
layout(location = 0) out vec3 color;

// From -1 to 1, in patches several metres wide.
float patchiness(vec2 ground) {
    return sin(ground.x + 1.7 * sin(0.63 * ground.y)) * sin(1.1 * ground.y + 1.9 * sin(0.47 * ground.x));
}

void main() {
    mat2 turn = mat2(tile.z, tile.w, -tile.w, tile.z);
    vec2 root = tile.xy + kGrassTile * (turn * plant.xy);
    vec2 at = sampleOfGround(frame.grid, root);
    vec3 position = vec3(root.x, heightOfSample(at), root.y);
    vec4 ground = textureLod(litMap, uvOfSample(at), 0.0);
    vec4 shade = textureLod(shadeMap, uvOfSample(at), 0.0);

    float kept = grassShareAt(reach, distance(position, frame.eye)) * (1.0 - 3.2 * abs(ground.a - 0.5));
    float size = clamp(4.0 * (1.0 - plant.z / max(kept, 1e-4)), 0.0, 1.0) * (0.95 + 0.35 * patchiness(0.8 * root));
    float sway = 0.16 * sin(1.9 * frame.seconds + 0.7 * root.x + 0.4 * root.y) * offset.y;
    vec2 spread = turn * offset.xz + vec2(sway, 0.4 * sway);
    position += size * vec3(spread.x, offset.y, spread.y);

    vec3 blade = kBrightestGround * squared(ground.rgb) * 3.0 * paint.rgb;
    vec3 petal = squared(paint.rgb) * (0.6 * frame.air.horizon + frame.air.sunlight * shade.a);
    vec4 shadowAt = shadowCoordinates(inShadowBoxes(position));
    vec3 lit = mix(blade, petal, paint.a) * mix(shade.rgb, vec3(1.0), shadowTap(shadowAt));
    vec4 air = hazeAt(position);
    color = withLightView(lit * air.a + air.rgb, shadowAt, min(2.0 - 2.0 * shade.r, 1.0));
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
