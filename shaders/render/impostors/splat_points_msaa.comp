#version 460
#extension GL_GOOGLE_include_directive : require
// For a scene with four samples a pixel.

#define MULTISAMPLED
#include "shaders/render/impostors/splat_points.glsl"
