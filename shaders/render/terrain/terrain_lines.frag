#version 460
#extension GL_GOOGLE_include_directive : require
// The terrain's edges, in the wireframe view.

#include "shaders/render/terrain/terrain.glsl"

layout(location = 0) in TerrainVertex vertex;
layout(location = 6) in mat4x3 shadowBoxes;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(0.0, 0.0, 0.0, 0.7 * vertex.air.a);
}
