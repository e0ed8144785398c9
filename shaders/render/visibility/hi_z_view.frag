#version 460
#extension GL_GOOGLE_include_directive : require
// The `hiz` view: the pyramid's first four levels side by side, brighter where nearer, with a band for each
// doubling of the distance.

#include "shaders/render/frame/frame.glsl"
#include "shaders/render/visibility/hi_z.h"

layout(binding = 0) uniform sampler2D hiZ;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    int level = min(int(4.0 * uv.x), textureQueryLevels(hiZ) - 1);
    ivec2 pixel = ivec2(min(uv * frame.targetSize, frame.targetSize - 1.0));
    float depth = texelFetch(hiZ, pixel >> (kHiZCellShift + level), level).x;
    float doublings = log2(frame.nearDistance / max(depth, 1e-9));
    float nearness = clamp(1.0 - doublings / 12.0, 0.0, 1.0);
    vec3 shade = mix(vec3(0.03, 0.05, 0.2), vec3(1.0, 0.9, 0.6), nearness) * (0.85 + 0.15 * fract(doublings));
    color = vec4(depth > 0.0 ? shade : vec3(0.0), 1.0);
}
