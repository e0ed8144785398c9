// What sets one individual's pose apart from its clip: its quirks, and the slope that it stands on. The clip texture's
// rig layer has a texel for each bone in its first row, with its middle in the bind pose and a bit for each of its
// quirks. The quirks are in the second.
#ifndef FROBLINS_QUIRKS_GLSL
#define FROBLINS_QUIRKS_GLSL

#include "shaders/common/quirks.h"
#include "shaders/render/animation/clip_playback.glsl"

const float kSecondsBetweenGlances = 4.5;
const float kSecondsBetweenBlinks = 3.3;
const float kBlinkSeconds = 0.22;

vec4 diceOf(Agent agent, uint salt) {
    return agent.id == 0u ? vec4(0.0) : unpackSnorm4x8(hash32(hash32(agent.id) + salt));
}

// Girth, youth, age and glance: the causes that move a body far enough to matter for culling.
vec4 largeCausesOf(Agent agent) {
    vec4 body = traits(agent, 0u);
    vec4 own = diceOf(agent, 0u);
    float youth = 1.0 - smoothstep(-1.0, -0.55, body.x);
    float age = youth == 0.0 && own.x > 0.66 ? 0.8 + 0.2 * own.y : 0.0;
    float glances = frame.seconds / kSecondsBetweenGlances + own.z + 1.0;
    vec4 next = diceOf(agent, 1u + uint(glances));
    float since = fract(glances) - 0.2 - 0.2 * next.y;
    float glance = sign(next.x) * min(2.0 * abs(next.x), 1.0) * smoothstep(0.0, 0.07, since) *
                   (1.0 - smoothstep(0.25, 0.36, since));
    return vec4(body.w, youth, age, glance);
}

float blinkOf(Agent agent) {
    float blinks = frame.seconds / kSecondsBetweenBlinks + diceOf(agent, 0u).w + 1.0;
    float since =
        (fract(blinks) - 0.45 - 0.4 * diceOf(agent, ~uint(blinks)).x) * (kSecondsBetweenBlinks / kBlinkSeconds);
    return agent.id == 0u ? 0.0 : smoothstep(0.0, 0.35, since) * (1.0 - smoothstep(0.45, 1.0, since));
}

// The ground's gradient along the character's own x and z.
vec2 stanceOf(Agent agent) {
    const float kReach = 0.3; // in heights
    vec2 ground = positionOf(agent).xz;
    vec2 ahead = kReach * model.height * facingOf(agent);
    vec2 left = vec2(ahead.y, -ahead.x);
    vec2 gradient = vec2(groundHeight(ground + left) - groundHeight(ground - left),
                         groundHeight(ground + ahead) - groundHeight(ground - ahead)) /
                    (2.0 * kReach * model.height);
    return gradient / max(length(gradient) / kSteepestStance, 1.0);
}

Quirk loadQuirk(uint index) {
    ivec3 at = ivec3(3u * index, 1, model.rigLayer);
    vec4 first = imageLoad(clips, at);
    vec4 second = imageLoad(clips, at + ivec3(1, 0, 0));
    vec4 third = imageLoad(clips, at + ivec3(2, 0, 0));
    return Quirk(first.xyz, uint(first.w) | uint(third.w) << 24u, second.xyz, second.w, third.xyz, 0.0);
}

float amountOf(Quirk quirk, uint index, Agent agent, vec4 large, float blink) {
    uint cause = causeOf(quirk);
    float whim = diceOf(agent, 0x10000000u + index).x;
    float chance = float(agent.id != 0u && 0.5 + 0.5 * whim < quirk.share);
    return cause < kCauseBlink    ? dot(large, vec4(equal(uvec4(cause), uvec4(0u, 1u, 2u, 3u))))
           : cause == kCauseBlink ? blink
           : cause == kCauseWhim  ? whim
                                  : chance;
}

#endif
