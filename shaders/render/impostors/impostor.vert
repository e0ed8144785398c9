#version 460
#extension GL_GOOGLE_include_directive : require
// An impostor as the camera sees it.

#include "shaders/render/impostors/impostor_quad.glsl"

layout(location = 4) in uint appearance;
layout(location = 5) in float level;
layout(location = 6) in vec2 sunlight;
layout(location = 7) in uvec4 light[2];
layout(location = 0) out vec4 outAtlasPointAndSunlight;
layout(location = 1) flat out uvec4 outRedAndGreen; // rows of the map from the baked colour, as halves
layout(location = 2) flat out uvec4 outBlueFacingAndLevel;
layout(location = 3) flat out uvec4 outLight[2];
layout(location = 5) flat out vec4 outToEyeAndShadowLayer;

void main() {
    gl_Position = cornerInClip();
    // The figure's own margin is a texel of the first level; smaller levels need more.
    float inset = 0.5 * max(exp2(level) - 2.0, 0.0) / float(kImpostorCellPixels);
    outAtlasPointAndSunlight = vec4(cornerInAtlas(inset), mix(sunlight.y, sunlight.x, quadCorner().y));

    vec4 rows[3] = model.skins[skinOfAppearance(appearance)].fromFirst;
    vec3 tint = sqrt(unpackUnorm4x8(appearance).rgb / kNeutralTint);
    outRedAndGreen =
        uvec4(packHalves(kShowsVerdicts ? vec4(tint * tint, 0.0) : tint.r * rows[0]), packHalves(tint.g * rows[1]));
    outBlueFacingAndLevel = uvec4(packHalves(tint.b * rows[2]), packHalves(vec4(right.w, up.w, level, 0.0)));
    outLight = light;
    outToEyeAndShadowLayer = vec4(frame.eye - centre, appearance >> kShadowLayerShift);
}
