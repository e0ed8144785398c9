#version 460
// Hands a patch, one control point for each instance, to the tessellator.

layout(location = 0) in vec4 cornerAndLevels;
layout(location = 1) in vec4 edgeLevels;
layout(location = 0) out vec4 outCornerAndLevels;
layout(location = 1) out vec4 outEdgeLevels;

void main() {
    outCornerAndLevels = cornerAndLevels;
    outEdgeLevels = edgeLevels;
}
