#version 460
#extension GL_GOOGLE_include_directive : require
// An impostor as the camera sees it.

#include "shaders/render/characters/impostor_quad.glsl"

layout(location = 4) in vec4 tintAndLevel;
layout(location = 5) in vec2 sunlight;
layout(location = 6) in uvec4 light[2];
layout(location = 0) out vec4 outAtlasPointAndSunlight;
layout(location = 1) flat out uvec4 outTintLevelAndFacing;
layout(location = 2) flat out uvec4 outLight[2];

void main() {
    gl_Position = cornerInClip();
    // The figure's own margin is a texel of the first level; smaller levels need more.
    float inset = 0.5 * max(exp2(tintAndLevel.w) - 2.0, 0.0) / float(kImpostorCellPixels);
    outAtlasPointAndSunlight = vec4(cornerInAtlas(inset), mix(sunlight.y, sunlight.x, quadCorner().y));
    outTintLevelAndFacing = uvec4(packHalves(tintAndLevel), floatBitsToUint(vec2(right.w, up.w)));
    outLight = light;
}
