#version 460
#extension GL_GOOGLE_include_directive : require
// As hardware_patch_fractional.tese, for patch_visibility.frag.

layout(triangles, fractional_odd_spacing, cw) in;

#define DEFERRED
#include "shaders/render/tessellation/hardware_patch_evaluation.glsl"
