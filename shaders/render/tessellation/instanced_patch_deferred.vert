#version 460
#extension GL_GOOGLE_include_directive : require
// For patch_visibility.frag.

#define DEFERRED
#include "shaders/render/tessellation/instanced_patch.glsl"
