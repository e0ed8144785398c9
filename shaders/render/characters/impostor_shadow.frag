#version 460
#extension GL_GOOGLE_include_directive : require
// An impostor's outline, into a shadow cascade.

#include "shaders/render/characters/characters.h"

layout(binding = kBindImpostorColors) uniform sampler2DArray outlines;
layout(location = 0) in vec3 atlasPoint;

void main() {
    if (textureLod(outlines, atlasPoint, 0.0).a < 0.4) {
        discard;
    }
}
