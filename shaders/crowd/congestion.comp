#version 460
#extension GL_GOOGLE_include_directive : require

// Updates a band of the congestion image, a coarse picture of what makes ground dear:
//   x  the share of the ground that bodies cover, each counting for more the less headway it makes, over time
//   y  how deep the place is in a hazard, from 0 to 1
#include "shaders/crowd/bins.glsl"

layout(local_size_x = 32) in;

layout(push_constant) uniform Band {
    int firstRow;
    float blend; // the weight of this look at the crowd against those before
};
layout(binding = 0, rgba16f) uniform image2D congestion;

const float kKernelRadius = 2.4; // metres
const float kWeightWhenFlowing = 0.3;
const float kFlowingSpeed = 1.0; // m/s
const float kHazardMargin = 2.0; // metres beyond its radius in which a hazard still costs something

// The kernel is wide, or routes would wriggle through every gap between agents.
float coverAround(vec2 centre, float reach) {
    ivec2 low = binAt(centre - 0.9 * reach);
    ivec2 high = binAt(centre + 0.9 * reach);
    float sum = 0.0;
    for (int row = low.y; row <= high.y; ++row) {
        uvec2 slots = slotsOfRow(row, low.x, high.x);
        for (uint slot = slots.x; slot < slots.y; ++slot) {
            Body body = sortedBody(slot);
            vec2 offset = (body.position - centre) / reach;
            float weight = body.radius * body.radius * max(1.0 - dot(offset, offset), 0.0);
            float slowness = clamp(1.0 - dot(body.velocity, body.wish) / kFlowingSpeed, 0.0, 1.0);
            sum += weight * (kWeightWhenFlowing + slowness);
        }
    }
    return min(2.0 * sum / (reach * reach), 2.0);
}

float dangerAround(vec2 centre, float margin) {
    float danger = 0.0;
    for (uint i = 0u; crowd.hazards[i].z > 0.0; ++i) {
        vec4 hazard = crowd.hazards[i];
        danger = max(danger, 1.0 - (distance(centre, hazard.xy) - hazard.z) / margin);
    }
    return min(danger, 1.0);
}

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy) + ivec2(0, firstRow);
    if (texel.x >= imageSize(congestion).x) {
        return;
    }
    vec2 spacing = vec2(crowd.cells) * crowd.cellSize / vec2(imageSize(congestion));
    vec2 centre = (vec2(texel) + 0.5) * spacing;
    float widest = max(spacing.x, spacing.y);
    float now = coverAround(centre, max(kKernelRadius, widest));
    float averaged = mix(imageLoad(congestion, texel).x, now, blend);
    imageStore(congestion, texel, vec4(averaged, dangerAround(centre, max(kHazardMargin, widest)), 0.0, 0.0));
}
