#version 460
#extension GL_GOOGLE_include_directive : require
// Lists the fragments to shade, from a depth buffer with four samples a pixel.

#define MULTISAMPLED
#include "shaders/render/raster/list_fragments.glsl"
