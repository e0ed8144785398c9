#version 460
#extension GL_GOOGLE_include_directive : require
// Blends a pixel's points over the scene, in their mean colour. What shows through all of them is the product of what
// shows through each.

#include "shaders/render/frame/visibility_buffer.glsl"
#include "shaders/render/impostors/impostors.h"

layout(binding = 0) uniform usamplerBuffer sums;
layout(location = 0) flat in uvec3 cornerAndPitch;
layout(location = 0) out vec4 color;

void main() {
    uvec2 pixel = uvec2(ivec2(gl_FragCoord.xy));
    vec4 sum = vec4(texelFetch(sums, int(visibilityIndex(pixel, cornerAndPitch.z))));
    bool isInTile = all(greaterThanEqual(pixel, cornerAndPitch.xy));
    color = vec4(sum.rgb * (kPointSpriteRange / kSplatColorSteps) / max(sum.a, 1.0),
                 isInTile ? 1.0 - exp(-sum.a / kSplatWeightSteps) : 0.0);
}
