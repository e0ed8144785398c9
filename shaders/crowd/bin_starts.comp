#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Prefix sum of the bins' counts, last pass: the first slot of each bin.
#include "shaders/crowd/bins.glsl"

layout(local_size_x = 64) in;

layout(binding = 0) readonly buffer Chunks {
    uint chunks[];
};

void main() {
    uint chunk = gl_GlobalInvocationID.x;
    if (chunk < chunkCount()) {
        uint start = chunks[chunk];
        for (uint i = 0u; i < kBinsPerChunk; ++i) {
            ivec2 texel = listTexel(chunk * kBinsPerChunk + i);
            imageStore(binStarts, texel, uvec4(start));
            start += imageLoad(binCounts, texel).x;
        }
    }
}
