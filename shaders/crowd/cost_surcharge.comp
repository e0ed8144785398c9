#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Resamples congestion and hazards for a band of the routes' nodes, as the cost that they add to the ground's own.
#include "shaders/crowd/congestion.glsl"

layout(local_size_x = 32) in;

layout(push_constant) uniform Band {
    int firstRow;
};
layout(binding = 1, rgba16f) uniform writeonly image2D surcharges;

// With these, the heart of a jam costs about six times as much as open ground.
const float kLinearSurcharge = 1.0;
const float kQuadraticSurcharge = 6.0;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy) + ivec2(0, firstRow);
    if (texel.x >= imageSize(surcharges).x) {
        return;
    }
    vec4 surcharge;
    [[unroll]] for (int i = 0; i < 4; ++i) {
        vec2 here = congestionAt((vec2(4 * texel.x + i, texel.y) + 0.5) * crowd.cellSize);
        surcharge[i] = here.x * (kLinearSurcharge + kQuadraticSurcharge * here.x) + here.y;
    }
    imageStore(surcharges, texel, surcharge);
}
