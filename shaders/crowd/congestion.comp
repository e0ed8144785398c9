#version 460
#extension GL_GOOGLE_include_directive : require
// The dynamic part of the cost field: the density and discomfort of Continuum Crowds (Treuille, Cooper and Popovic,
// 2006). Oat and Tatarchuk (2008) splat agents into it; here a texel gathers them from the bins, which needs no float
// atomics. A dispatch updates one band of rows.
//
// Reads:  the binned agents, and the hazards.
// Writes: the congestion map. x is the share of the open ground that bodies cover, weighted by how slow they are and
//         averaged over time. zw is the same sum of their preferred directions, so it is as long as x only where all go
//         one way. y is how deep the place is in a hazard, from 0 to 1.

const int kBinsBinding = 1;

#include "shaders/crowd/bins.glsl"

layout(local_size_x = 32) in;

layout(push_constant) uniform Band {
    int firstRow;
    float blend; // the new density's weight in the moving average
};
layout(binding = 4, rgba16f) uniform image2D congestion;
layout(binding = 5) uniform sampler2D openShares; // of the ground under each texel's kernel

const float kWeightWhenFlowing = 0.3;
const float kFlowingSpeed = 1.0; // m/s
const float kHazardMargin = 2.0; // metres beyond its radius in which a hazard still costs something

// The kernel is wide, or routes would wriggle through every gap between agents.
vec3 trafficAround(vec2 centre, float reach, float openShare) {
    ivec2 low = binAt(centre - 0.9 * reach);
    ivec2 high = binAt(centre + 0.9 * reach);
    vec3 sum = vec3(0.0);
    for (int row = low.y; row <= high.y; ++row) {
        uvec2 slots = slotsOfRow(row, low.x, high.x);
        for (uint slot = slots.x; slot < slots.y; ++slot) {
            Body body = sortedBody(slot);
            vec2 offset = (body.position - centre) / reach;
            float weight = body.radius * body.radius * max(1.0 - dot(offset, offset), 0.0);
            float slowness = clamp(1.0 - dot(body.velocity, body.preferredDirection) / kFlowingSpeed, 0.0, 1.0);
            sum += weight * (kWeightWhenFlowing + slowness) * vec3(1.0, body.preferredDirection);
        }
    }
    return 2.0 * sum / max(openShare * reach * reach, sum.x);
}

float hazardAround(vec2 centre, float margin) {
    float depth = 0.0;
    for (uint i = 0u; crowd.hazards[i].z > 0.0; ++i) {
        vec4 hazard = crowd.hazards[i];
        depth = max(depth, 1.0 - (distance(centre, hazard.xy) - hazard.z) / margin);
    }
    return min(depth, 1.0);
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy) + ivec2(0, firstRow);
    if (texel.x >= imageSize(congestion).x) {
        return;
    }
    vec2 spacing = vec2(crowd.cells) * crowd.cellSize / vec2(imageSize(congestion));
    vec2 centre = (vec2(texel) + 0.5) * spacing;
    float widest = max(spacing.x, spacing.y);
    vec3 now = trafficAround(centre, max(kCongestionRadius, widest), texelFetch(openShares, texel, 0).x);
    vec3 averaged = mix(imageLoad(congestion, texel).xzw, now, blend);
    imageStore(congestion, texel, vec4(averaged.x, hazardAround(centre, max(kHazardMargin, widest)), averaged.yz));
}
