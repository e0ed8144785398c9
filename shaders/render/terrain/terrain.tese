#version 460
#extension GL_GOOGLE_include_directive : require
// Terrain tessellation. It lifts a tessellated patch onto the heightfield. Fractional spacing lets vertices glide in
// rather than pop.
//
// Reads:  a patch with the levels that TerrainLod chose, and the heights.
// Writes: vertices for terrain.frag.
// Paper:  Oat and Tatarchuk (2008), "Froblin Land: Terrain Rendering".

#include "shaders/render/terrain/terrain_vertex.glsl"

layout(quads, fractional_even_spacing, ccw) in;
layout(location = 0) in vec2 corner[];

void main() {
    emitTerrainVertex(corner[0], gl_TessCoord.xy);
}
