#version 460
#extension GL_GOOGLE_include_directive : require
// A square point over each of a list of tiles. Two triangles would shade their diagonal twice.

#include "shaders/render/frame/frame.glsl"
#include "shaders/render/frame/visibility_buffer.h"

layout(location = 0) in uint tile; // its first pixel, as two halves
layout(location = 0) flat out uvec3 cornerAndPitch;

void main() {
    cornerAndPitch = uvec3(tile & 0xFFFFu, tile >> 16u, frame.visibilityPitch);
    // A point whose centre is outside the picture may be dropped, so the last tiles move in, over their neighbours.
    vec2 centre = min(vec2(cornerAndPitch.xy) + 0.5 * float(kTileSide), frame.targetSize - 1.0);
    gl_Position = vec4(2.0 * centre / frame.targetSize - 1.0, 0.0, 1.0);
    gl_PointSize = float(kTileSide);
}
