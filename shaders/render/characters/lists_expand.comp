#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation a word of a list's bits: writes out the items that the word holds.

#include "shaders/render/characters/lists.glsl"

layout(local_size_x = kGroupSize) in;
layout(binding = kBindListOffsets) readonly buffer ListOffsets {
    uint offsets[];
};

void main() {
    uint list = gl_WorkGroupID.y;
    uint word = gl_GlobalInvocationID.x;
    if (word >= wordsPerList) {
        return;
    }
    uint bits = listBits[list * wordsPerList + word];
    uint member = listStart(list) + offsets[list * wordsPerList + word];
    for (; bits != 0u; bits &= bits - 1u) {
        listMembers[member++] = 32u * word + uint(findLSB(bits));
    }
}
