#version 460
#extension GL_GOOGLE_include_directive : require
// As hardware_patch_equal.tese, for patch_visibility.frag.

layout(triangles, equal_spacing, cw) in;

#define DEFERRED
#include "shaders/render/tessellation/hardware_patch_evaluation.glsl"
