#version 460
#extension GL_GOOGLE_include_directive : require
// Stands one tile of grass and flowers, or of pebbles, on the ground, turned by its place. A plant shrinks away on
// earth and rock, and a pebble off the earth. Both do so with distance in the order of their rank, so that far tiles
// need draw only their first ones; the blades that are left widen to cover as much. Gusts run through the grass, and
// bodies press it flat.

#include "shaders/render/lighting/atmosphere.glsl"
#include "shaders/render/lighting/contact_map.glsl"
#include "shaders/render/lighting/shadow.glsl"
#include "shaders/render/terrain/grass.h"
#include "shaders/render/terrain/materials.glsl"

layout(constant_id = kIdDrawsPebbles) const bool kDrawsPebbles = false;

layout(push_constant) uniform Constants {
    GrassReach reach;
};

layout(binding = 0) uniform sampler2D litMap;
layout(binding = 1) uniform sampler2D shadeMap;

layout(location = 0) in vec3 plant;  // its root in the tile, from -0.5 to 0.5; then its rank, from 0 to 1
layout(location = 1) in vec3 offset; // metres from the root to the middle of its blade
layout(location = 2) in vec2 side;   // and on to the blade's edge
layout(
    location = 3) in vec4 paint; // a petal's albedo and 1, or how a blade's or pebble's differs from the ground's and 0
layout(location = 4) in vec4 tile; // its centre, then the cosine and sine of its turn
layout(location = 0) out vec3 color;

const vec2 kWind = vec2(0.92, 0.38);

// From -1 to 1, in patches several metres wide. Parabolas stand for sines, which cost a CPU far more.
vec2 waves(vec2 turns) {
    vec2 t = 2.0 * fract(turns) - 1.0;
    return 4.0 * t * (1.0 - abs(t));
}

float patchiness(vec2 ground) {
    vec2 both = waves(0.14 * ground + 0.28 * waves(0.07 * ground.yx));
    return both.x * both.y;
}

void main() {
    mat2 turn = mat2(tile.z, tile.w, -tile.w, tile.z);
    vec2 root = tile.xy + kGrassTile * (turn * plant.xy);
    vec2 at = sampleOfGround(frame.grid, root);
    vec3 position = vec3(root.x, heightOfSample(at), root.y);
    vec4 ground = textureLod(litMap, uvOfSample(at), 0.0);
    vec4 shade = textureLod(shadeMap, uvOfSample(at), 0.0);
    Contact contact = contactAt(root);

    float range = distance(position, frame.eye);
    float suited = kDrawsPebbles ? 2.0 * earthShare(ground.a) - 0.7 : 1.0 - 3.0 * abs(ground.a - 0.5);
    float size = clamp(4.0 * (1.0 - plant.z / max(grassShareAt(reach, range) * suited, 1e-4)), 0.0, 1.0);
    size *= smoothstep(0.5, 1.3, range); // so that none fills the picture
    vec3 spread = vec3(turn * offset.xz, offset.y).xzy;
    vec3 lit = kBrightestGround * squared(ground.rgb) * 3.0 * paint.rgb;
    if (kDrawsPebbles) {
        vec3 normal = normalize(spread * vec3(1.0, 2.5, 1.0) + vec3(0.0, 1e-4, 0.0));
        lit *= mix(shade.rgb, vec3(1.0), 1.9 * max(dot(normal, kSunDirection), 0.0));
    } else {
        float lush = patchiness(root);
        float gust = 0.5 + 0.5 * patchiness(1.3 * root - 2.6 * frame.seconds * kWind);
        float flutter = waves(vec2(1.1 * frame.seconds + 37.0 * plant.z + 5.0 * plant.x)).x;
        float height =
            offset.y * (1.0 + 0.4 * lush) * (0.55 + 0.45 * suited) * max(1.0 - 2.2 * contact.occlusion, 0.25);
        float bend = (0.25 + 2.6 * gust * gust + 0.45 * flutter) * height;
        spread.xz += bend * height * kWind + turn * side * clamp(range / reach.full, 1.0, 3.6);
        spread.y = height * (1.0 - 0.35 * min(bend * bend, 1.0));

        // The sun shines through the tips, most when the eye looks toward it; and a bent blade shows its paler side.
        float against = max(dot(position - frame.eye, kSunDirection) / range, 0.0);
        lit *= 1.0 + offset.y * (1.6 * gust - 0.5 + 0.8 * lush * vec3(-1.0, -0.3, 0.0));
        lit += kGrass * kSunlight * vec3(1.0, 1.1, 0.4) *
               (min(4.0 * shade.a, 1.0) * offset.y * (0.25 + 3.2 * against * against));
        lit = mix(lit, squared(paint.rgb) * (0.6 * frame.air.horizon + frame.air.sunlight * shade.a), paint.a);
    }
    position += size * spread;

    vec4 shadowAt = shadowCoordinates(inShadowBoxes(position));
    lit *= mix(shade.rgb, vec3(1.0), shadowTap(shadowAt));
    lit = (lit + 3.0 * paint.rgb * albedoOf(ground.a) * contact.light) * groundShareUnder(contact);
    vec4 air = hazeAt(position);
    color = withLightView(lit * air.a + air.rgb, shadowAt, min(2.0 - 2.0 * shade.r, 1.0));
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
