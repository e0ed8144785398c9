#version 460
#extension GL_GOOGLE_include_directive : require
// A square point over each listed tile of the visibility buffer. Two triangles would shade their diagonal twice.

#include "shaders/render/frame/frame.glsl"
#include "shaders/render/frame/visibility_buffer.h"

layout(binding = 1) uniform usamplerBuffer tiles;
layout(location = 0) flat out uint pitch;

void main() {
    uint tile = texelFetch(tiles, gl_VertexIndex).x;
    // A point whose centre is outside the picture may be dropped, so the last tiles move in. Merging twice does no harm.
    vec2 centre = min(vec2(tile & 0xFFFFu, tile >> 16u) + 0.5 * float(kTileSide), frame.targetSize - 1.0);
    gl_Position = vec4(2.0 * centre / frame.targetSize - 1.0, 0.0, 1.0);
    gl_PointSize = float(kTileSide);
    pitch = frame.visibilityPitch;
}
