#version 460
#extension GL_GOOGLE_include_directive : require
// One step down or up the bloom's pyramid: four bilinear taps. The first step keeps mostly what is brighter than
// white, and caps it so that one glint cannot flicker across the screen.
//
// Reads:  the scene's light, or a level of the pyramid.
// Writes: the next smaller level, or adds to the next larger one.

#include "shaders/render/frame/constant_ids.h"

layout(constant_id = kIdBloomPrefilter) const bool kPrefilter = false;

layout(push_constant) uniform Step {
    vec2 reach; // of the taps, in uv
};

layout(binding = 0) uniform sampler2D source;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

vec3 tap(vec2 direction) {
    vec3 light = textureLod(source, uv + direction * reach, 0.0).rgb;
    if (kPrefilter) {
        light = clamp(light, 0.0, 1e3); // one overflowed pixel must not spread
        float brightest = max(max(light.r, light.g), light.b);
        light *= smoothstep(0.3, 2.2, brightest) * min(1.0, 10.0 / max(brightest, 1e-3));
    }
    return light;
}

void main() {
    color = vec4(0.25 * (tap(vec2(-1, -1)) + tap(vec2(1, -1)) + tap(vec2(-1, 1)) + tap(vec2(1, 1))), 1.0);
}
