#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Prefix sum of the bins' counts, first pass: the total of each chunk of bins.
#include "shaders/crowd/bins.glsl"

layout(local_size_x = 64) in;

layout(binding = 0) writeonly buffer Chunks {
    uint chunks[];
};

void main() {
    uint chunk = gl_GlobalInvocationID.x;
    if (chunk < chunkCount()) {
        uint total = 0u;
        for (uint i = 0u; i < kBinsPerChunk; ++i) {
            total += imageLoad(binCounts, listTexel(chunk * kBinsPerChunk + i)).x;
        }
        chunks[chunk] = total;
    }
}
