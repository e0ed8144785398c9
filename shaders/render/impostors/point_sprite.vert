#version 460
#extension GL_GOOGLE_include_directive : require
// A character as one blended point.

#include "shaders/render/frame/frame.glsl"
#include "shaders/render/impostors/impostors.h"

layout(location = 0) in vec3 position;
layout(location = 1) in vec4 packedColor;
layout(location = 0) flat out vec4 outColor;

void main() {
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
    gl_PointSize = 1.0;
    outColor = vec4(packedColor.rgb * packedColor.rgb * kPointSpriteRange, packedColor.a);
}
