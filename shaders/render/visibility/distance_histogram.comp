#version 460
#extension GL_GOOGLE_include_directive : require
// Counts, by distance, the characters that ask for each pool. A workgroup counts its share of the agents in shared
// memory and then adds the buckets that it has filled: neighbours in the agent buffer are neighbours on the ground, so
// counting straight into the buffer would have them all contend for the same few words.
//
// Reads:  each agent's Visibility.
// Writes: a histogram for each pool, which must start at zero.

#include "shaders/render/models/character.glsl"
#include "shaders/render/visibility/character_visibility.glsl"

layout(local_size_x = 128) in;
layout(binding = 2) buffer Histograms {
    uint histograms[kPoolCount * kHistogramBuckets];
};

// Two counts a word, to fit the 16 KiB that Vulkan guarantees. A workgroup has too few agents to overflow one.
const uint kPairCount = kPoolCount * kHistogramBuckets / 2u;
shared uint countPairs[kPairCount];

void count(Visibility seen, uint pool) {
    uint bucket = bucketIn(pool, seen);
    if (bucket < kHistogramBuckets) {
        atomicAdd(countPairs[(pool * kHistogramBuckets + bucket) / 2u], 1u << (bucket % 2u * 16u));
    }
}

void main() {
    uint lane = gl_LocalInvocationIndex;
    for (uint pair = lane; pair < kPairCount; pair += gl_WorkGroupSize.x) {
        countPairs[pair] = 0u;
    }
    barrier();

    uint first = gl_WorkGroupID.x * kAgentsPerHistogramGroup;
    uint end = min(first + kAgentsPerHistogramGroup, model.agentCount);
    for (uint index = first + lane; index < end; index += gl_WorkGroupSize.x) {
        Visibility seen = loadVisibility(index);
        for (uint pool = 0u; pool < kPoolCount; ++pool) {
            count(seen, pool);
        }
    }
    barrier();

    for (uint pair = lane; pair < kPairCount; pair += gl_WorkGroupSize.x) {
        uint counts = countPairs[pair];
        if (counts != 0u) {
            atomicAdd(histograms[2u * pair], counts & 0xFFFFu);
            atomicAdd(histograms[2u * pair + 1u], counts >> 16u);
        }
    }
}
