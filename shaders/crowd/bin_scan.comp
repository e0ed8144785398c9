#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Prefix sum of the bins' counts, second pass: one workgroup replaces each chunk's total by the sum of those before.
#include "shaders/crowd/bins.glsl"

const uint kLanes = 128u;

layout(local_size_x = kLanes) in;

layout(binding = 0) buffer Chunks {
    uint chunks[];
};

shared uint laneStarts[kLanes];

void main() {
    uint lane = gl_LocalInvocationID.x;
    uint share = (chunkCount() + kLanes - 1u) / kLanes;
    uint end = min((lane + 1u) * share, chunkCount());

    uint total = 0u;
    for (uint chunk = lane * share; chunk < end; ++chunk) {
        total += chunks[chunk];
    }
    laneStarts[lane] = total;
    barrier();
    if (lane == 0u) {
        uint sum = 0u;
        for (uint i = 0u; i < kLanes; ++i) {
            uint count = laneStarts[i];
            laneStarts[i] = sum;
            sum += count;
        }
    }
    barrier();
    uint start = laneStarts[lane];
    for (uint chunk = lane * share; chunk < end; ++chunk) {
        uint count = chunks[chunk];
        chunks[chunk] = start;
        start += count;
    }
}
