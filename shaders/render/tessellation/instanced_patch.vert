#version 460
#extension GL_GOOGLE_include_directive : require
// For character_surface.frag.

#include "shaders/render/tessellation/instanced_patch.glsl"
