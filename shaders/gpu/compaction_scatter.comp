#version 460
#extension GL_GOOGLE_include_directive : require
// The last pass of a stream compaction, which stands in for the geometry shaders that Oat and Tatarchuk (2008) use as
// filters. An invocation takes one word of flags, and writes the items whose bits are set.
//
// Reads:  the flags, and for each word the number of bits that are set before it.
// Writes: the lists, each in rising order.

#include "shaders/gpu/compaction.h"

layout(local_size_x = 64) in;
layout(push_constant) uniform Push {
    CompactionSize size;
};
layout(binding = 0, r32ui) readonly uniform uimage2D flags;
layout(binding = 1, r32ui) readonly uniform uimage2D offsets;
layout(binding = 2) writeonly buffer Lists {
    ListStarts listStarts;
    uint listItems[];
};

void main() {
    uint word = gl_GlobalInvocationID.x;
    uint list = gl_GlobalInvocationID.y;
    uint wordsPerList = flagWordsPerList(size.items);
    if (word >= wordsPerList) {
        return;
    }
    ivec2 texel = tableTexel(list * wordsPerList + word);
    uint position = imageLoad(offsets, texel).x;
    if (word == 0u) {
        listStarts.of[list] = position;
    }
    for (uint bits = imageLoad(flags, texel).x; bits != 0u; bits &= bits - 1u) {
        listItems[position++] = 32u * word + uint(findLSB(bits));
    }
    if (word == wordsPerList - 1u && list == size.lists - 1u) {
        listStarts.of[size.lists] = position;
    }
}
