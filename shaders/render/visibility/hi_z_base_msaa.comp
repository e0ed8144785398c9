#version 460
#extension GL_GOOGLE_include_directive : require
// The pyramid's first level, from a depth buffer with four samples a pixel.

#define MULTISAMPLED
#include "shaders/render/visibility/hi_z_base.glsl"
