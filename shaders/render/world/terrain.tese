#version 460
#extension GL_GOOGLE_include_directive : require
// Lifts a tessellated patch onto the heightfield. Fractional spacing lets vertices glide in rather than pop.

#include "shaders/render/world/terrain_vertex.glsl"

layout(quads, fractional_even_spacing, ccw) in;
layout(location = 0) in vec2 corner[];

void main() {
    emitTerrainVertex(corner[0], gl_TessCoord.xy);
}
