#version 460
#extension GL_GOOGLE_include_directive : require
// For factors that change with the camera: new vertices grow out of old ones, so nothing pops.

layout(triangles, fractional_odd_spacing, cw) in;

#include "shaders/render/tessellation/hardware_patch_evaluation.glsl"
