#version 460
#extension GL_GOOGLE_include_directive : require
// Fractional tessellation without a tessellator. A patch is an instance of the coarsest ready-made grid that is fine
// enough. Lines spread from its centre, 1 / level apart, and the outermost stops at the border. Along the border,
// vertices merge into the fewer that the edge's own level asks for, which are just those of the neighbour.

#include "shaders/render/world/terrain_vertex.glsl"

layout(location = 0) in vec3 cornerAndLevel;
layout(location = 1) in vec4 edgeLevels;
layout(location = 2) in ivec4 gridVertex; // x and y from the centre, then how many lines there are to each side

float placeLine(int line, int lines, float level) {
    int kept = (abs(line) * int(ceil(0.5 * level)) + lines / 2) / lines;
    precise float offset = min(float(kept) / level, 0.5);
    return 0.5 + (line < 0 ? -offset : offset);
}

void main() {
    ivec2 line = gridVertex.xy;
    int lines = gridVertex.z;
    float finest = max(max(edgeLevels.x, edgeLevels.y), max(edgeLevels.z, edgeLevels.w));
    float alongX = line.y == -lines ? edgeLevels.y : line.y == lines ? edgeLevels.w : finest;
    float alongY = line.x == -lines ? edgeLevels.x : line.x == lines ? edgeLevels.z : finest;
    vec2 within = vec2(placeLine(line.x, lines, alongX), placeLine(line.y, lines, alongY));
    emitTerrainVertex(cornerAndLevel.xy, mix(within, step(0.0, vec2(line)), equal(abs(line), ivec2(lines))));
}
