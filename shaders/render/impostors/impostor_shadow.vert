#version 460
#extension GL_GOOGLE_include_directive : require
// An impostor as the sun sees it.

#include "shaders/render/impostors/impostor_quad.glsl"

layout(location = 0) out vec3 outAtlasPoint;

void main() {
    gl_Position = cornerInClip();
    outAtlasPoint = cornerInAtlas(0.0);
}
