// What impostor.vert hands a fragment shader.
#ifndef FROBLINS_IMPOSTOR_INPUT_GLSL
#define FROBLINS_IMPOSTOR_INPUT_GLSL

#include "shaders/render/characters/characters.h"
#include "shaders/render/characters/impostors.h"

layout(binding = kBindImpostorColors) uniform sampler2DArray impostorColors;
layout(location = 0) in vec4 uvLayerAndSunlight;
layout(location = 1) flat in vec4 tintAndLevel;
layout(location = 2) flat in vec4 cellAndFacing;
layout(location = 3) flat in uvec4 packedLight[2];

// Kept half a texel inside the cell, so that the filter takes nothing from the next.
vec3 atlasPoint(float level) {
    float inset = 0.5 * exp2(level) / float(kImpostorCellPixels);
    vec2 inCell = clamp(uvLayerAndSunlight.xy, inset, 1.0 - inset);
    return vec3((cellAndFacing.xy + inCell) / vec2(kImpostorColumns, kImpostorRows), uvLayerAndSunlight.z);
}

#endif
