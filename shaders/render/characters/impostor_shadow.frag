#version 460
#extension GL_GOOGLE_include_directive : require
// An impostor's outline, into a shadow cascade.

#include "shaders/render/characters/impostor_input.glsl"

layout(push_constant) uniform Push {
    layout(offset = 64) float level;
};

void main() {
    if (textureLod(impostorColors, atlasPoint(level), level).a < 0.4) {
        discard;
    }
}
