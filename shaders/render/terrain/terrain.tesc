#version 460
// Passes on the levels that TerrainLod chose. Each edge's was computed once for both its patches, so they match.

layout(vertices = 1) out;
layout(location = 0) in vec4 cornerAndLevels[];
layout(location = 1) in vec4 edgeLevels[];
layout(location = 0) out vec2 corner[];

void main() {
    corner[gl_InvocationID] = cornerAndLevels[0].xy;
    gl_TessLevelInner[0] = cornerAndLevels[0].z;
    gl_TessLevelInner[1] = cornerAndLevels[0].w;
    gl_TessLevelOuter[0] = edgeLevels[0].x;
    gl_TessLevelOuter[1] = edgeLevels[0].y;
    gl_TessLevelOuter[2] = edgeLevels[0].z;
    gl_TessLevelOuter[3] = edgeLevels[0].w;
}
