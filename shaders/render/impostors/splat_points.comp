#version 460
#extension GL_GOOGLE_include_directive : require
// For a scene with one sample a pixel.

#include "shaders/render/impostors/splat_points.glsl"
