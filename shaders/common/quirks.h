// A quirk turns, scales or hides one bone, and those below it, by an amount that differs from one individual or one
// moment to the next. Quirks are laid over the clips.
#ifndef FROBLINS_QUIRKS_H
#define FROBLINS_QUIRKS_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kMaxQuirks = 16u;

// What sets a quirk's amount. The first individual has 0 for all.
SHARED_CONST uint kCauseGirth = 0u;  // -1 for the leanest to 1 for the stoutest
SHARED_CONST uint kCauseYouth = 1u;  // up to 1, among the smallest
SHARED_CONST uint kCauseAge = 2u;    // up to 1, in one of six of the others
SHARED_CONST uint kCauseGlance = 3u; // now and then it swings toward -1 or 1, and back
SHARED_CONST uint kCauseBlink = 4u;  // now and then it is 1 for an instant
SHARED_CONST uint kCauseWhim = 5u;   // -1 to 1, for each individual and quirk
SHARED_CONST uint kCauseChance = 6u; // 1 in a share of the individuals, and else 0
SHARED_CONST uint kCauseCount = 7u;

// With no bones below it, a quirk works in the bind pose. Otherwise it works about the posed pivot, in the character's
// axes.
SHARED_CONST uint kQuirkHasSubtree = 1u << 16u;
SHARED_CONST uint kQuirkIsWorn = 1u << 17u; // its bone shows only while the amount is above 0
SHARED_CONST float kUnwornScale = 1e-3f;

// Three texels.
struct Quirk {
    vec3 pivot;  // in the bind pose
    uint bits;   // 0-7: its bone; 8-15: a bit for each action in which it works; then the flags above; 24-31: its cause
    vec3 turn;   // the axis times the radians, at an amount of 1
    float share; // for kCauseChance
    vec3 growth; // the scale, less 1, at an amount of 1
    float padding;
};
SHARED_SIZE(Quirk, 48)

SHARED_FUNCTION uint causeOf(Quirk quirk) {
    return quirk.bits >> 24u;
}

// Whether most individuals simply lack it.
SHARED_FUNCTION bool isOptional(Quirk quirk) {
    return (quirk.bits & kQuirkIsWorn) != 0u || causeOf(quirk) == kCauseChance;
}

// Its scale and then its turn, by Rodrigues' formula. `weight` is how far its action has taken over.
SHARED_FUNCTION mat3 changeBy(Quirk quirk, float amount, float weight) {
    float radians = length(quirk.turn);
    vec3 axis = quirk.turn / (radians + 1e-9f);
    vec2 wave = cos(amount * weight * radians - vec2(0.0f, 0.5f * kPi));
    mat3 across = mat3(0.0f, axis.z, -axis.y, -axis.z, 0.0f, axis.x, axis.y, -axis.x, 0.0f);
    mat3 turn = mat3(1.0f) + wave.y * across + (1.0f - wave.x) * (across * across);
    float shown = (quirk.bits & kQuirkIsWorn) == 0u ? 1.0f
                  : amount > 0.0f                   ? weight + (1.0f - weight) * kUnwornScale
                                                    : kUnwornScale;
    vec3 scale = shown * (1.0f + amount * weight * quirk.growth);
    return mat3(turn[0] * scale.x, turn[1] * scale.y, turn[2] * scale.z);
}

// `rows` are a bone's, and `pivot` is the quirk's, posed if it has a subtree.
SHARED_FUNCTION mat3x4 withQuirk(mat3x4 rows, Quirk quirk, mat3 change, vec3 pivot) {
    vec3 shift = pivot - change * pivot;
    mat3 across = transpose(change);
    if ((quirk.bits & kQuirkHasSubtree) != 0u) {
        return rows * across + mat3x4(vec4(vec3(0.0f), shift.x), vec4(vec3(0.0f), shift.y), vec4(vec3(0.0f), shift.z));
    }
    return mat4(vec4(across[0], shift.x), vec4(across[1], shift.y), vec4(across[2], shift.z), vec4(vec3(0.0f), 1.0f)) *
           rows;
}

// Feet and whatever else is low follow the ground, up to this slope.
SHARED_CONST float kSteepestStance = 0.5f;
// In heights: a bone follows fully below the first, and not at all above the second.
SHARED_CONST float kLowBone = 0.14f;
SHARED_CONST float kHighBone = 0.42f;

SHARED_END

#endif
