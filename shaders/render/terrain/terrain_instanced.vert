#version 460
#extension GL_GOOGLE_include_directive : require
// Fractional tessellation without a tessellator. A patch is an instance of the coarsest ready-made grid that is fine
// enough. Lines spread from its centre, 1 / level apart, and the outermost stops at the border. Along the border,
// vertices merge into the fewer that the edge's own level asks for, which are just those of the neighbour.

#include "shaders/render/terrain/terrain_vertex.glsl"

layout(location = 0) in vec4 cornerAndLevels;
layout(location = 1) in vec4 edgeLevels;

void main() {
    // An index names a crossing of the finest grid; coarser grids use those nearest its centre.
    ivec2 line = ivec2(gl_VertexIndex % (kPatchCells + 1), gl_VertexIndex / (kPatchCells + 1)) - kPatchCells / 2;
    vec2 finest = max(edgeLevels.yx, edgeLevels.wz);
    ivec2 lines = ivec2(ceil(0.5 * finest));
    vec2 level = mix(mix(finest, edgeLevels.yx, equal(line, -lines).yx), edgeLevels.wz, equal(line, lines).yx);

    ivec2 levelLines = ivec2(ceil(0.5 * level));
    ivec2 kept = (abs(line) * levelLines + lines / 2) / lines;
    precise vec2 offset = mix(vec2(kept) / level, vec2(0.5), equal(kept, levelLines));
    emitTerrainVertex(cornerAndLevels.xy, 0.5 + vec2(sign(line)) * offset);
}
