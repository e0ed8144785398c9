// The uniforms, constants and tables that every character shader starts from.
#ifndef FROBLINS_CHARACTER_UNIFORMS_GLSL
#define FROBLINS_CHARACTER_UNIFORMS_GLSL

#include "shaders/render/characters/characters.h"
#include "shaders/render/lighting.glsl"

layout(binding = kBindUniforms) uniform CharacterBlock {
    CharacterUniforms crowd;
};

// In the order of Recorder::constants().
layout(constant_id = FIRST_PASS_CONSTANT + 0) const uint kVariant = 0u; // each shader gives it a name and a meaning
layout(constant_id = FIRST_PASS_CONSTANT + 1) const uint kPaint = kPaintShaded;
layout(constant_id = FIRST_PASS_CONSTANT + 2) const uint kSkinning = kSkinningCompressed;
layout(constant_id = FIRST_PASS_CONSTANT + 3) const bool kExactSeams = true;
layout(constant_id = FIRST_PASS_CONSTANT + 4) const bool kHasHardEdges = false;
layout(constant_id = FIRST_PASS_CONSTANT + 5) const bool kHasCutouts = false;
layout(constant_id = FIRST_PASS_CONSTANT + 6) const bool kMultisampled = false;
layout(constant_id = FIRST_PASS_CONSTANT + 7) const bool kAgentsHaveTexels = false;

uint groupsFor(uint count) {
    return (count + kGroupSize - 1u) / kGroupSize;
}

#endif
