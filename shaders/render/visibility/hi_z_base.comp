#version 460
#extension GL_GOOGLE_include_directive : require
// The pyramid's first level, from a depth buffer with one sample a pixel.

#include "shaders/render/visibility/hi_z_base.glsl"
