#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Updates the congestion of a band of bins. A body counts for more the less headway it makes, so that routes bend
// around a jam or a huddle of workers but hardly around a stream that flows.
#include "shaders/crowd/bins.glsl"
#include "shaders/crowd/congestion.glsl"

layout(local_size_x = 32) in;

layout(push_constant) uniform Band {
    int firstRow;
    float blend; // the weight of this look at the crowd against those before
};

const float kWeightWhenFlowing = 0.35;
const float kFlowingSpeed = 1.0; // m/s
const float kHazardSurcharge = 24.0;
const float kHazardMargin = 2.0; // metres beyond its radius in which a hazard still costs something

void main() {
    ivec2 bin = ivec2(gl_GlobalInvocationID.xy) + ivec2(0, firstRow);
    if (bin.x >= crowd.bins.x) {
        return;
    }
    float covered = 0.0;
    uint end = binStart(binNumber(bin) + 1u);
    for (uint slot = binStart(binNumber(bin)); slot < end; ++slot) {
        Body body = sortedBody(slot);
        float slowness = clamp(1.0 - dot(body.velocity, body.wish) / kFlowingSpeed, 0.0, 1.0);
        covered += kPi * body.radius * body.radius * (kWeightWhenFlowing + slowness);
    }
    covered = min(covered / (crowd.binSize * crowd.binSize), 2.0);

    float danger = 0.0;
    vec2 centre = (vec2(bin) + 0.5) * crowd.binSize;
    float margin = max(kHazardMargin, crowd.binSize);
    for (uint i = 0u; crowd.hazards[i].z > 0.0; ++i) {
        vec4 hazard = crowd.hazards[i];
        danger = max(danger, min(1.0 - (distance(centre, hazard.xy) - hazard.z) / margin, 1.0));
    }
    vec2 updated = vec2(mix(congestionOfBin(bin).x, covered, blend), kHazardSurcharge * danger * danger);
    imageStore(congestion, bin, uvec4(packHalf2x16(updated)));
}
