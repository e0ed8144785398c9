#version 460
#extension GL_GOOGLE_include_directive : require
// One workgroup a list: counts its items, and notes how many come before each word of its bits.

#include "shaders/render/characters/group_scan.glsl"
#include "shaders/render/characters/lists.glsl"

layout(local_size_x = kGroupSize) in;
layout(binding = kBindListOffsets) writeonly buffer ListOffsets {
    uint offsets[];
};

void main() {
    uint list = gl_WorkGroupID.x;
    uint share = (wordsPerList + kGroupSize - 1u) / kGroupSize;
    uint first = list * wordsPerList + min(gl_LocalInvocationIndex * share, wordsPerList);
    uint end = min(first + share, (list + 1u) * wordsPerList);

    uint count = 0u;
    for (uint word = first; word < end; ++word) {
        count += bitCount(listBits[word]);
    }
    uint offset = sumOfEarlier(count);
    if (gl_LocalInvocationIndex == kGroupSize - 1u) {
        listCounts[list] = offset + count;
    }
    for (uint word = first; count > 0u && word < end; ++word) {
        offsets[word] = offset;
        offset += bitCount(listBits[word]);
    }
}
