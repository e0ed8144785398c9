#version 460
#extension GL_GOOGLE_include_directive : require
// For whole levels: every triangle of a patch is about the same size.

layout(triangles, equal_spacing, cw) in;

#include "shaders/render/tessellation/hardware_patch_evaluation.glsl"
