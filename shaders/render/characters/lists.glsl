// Lists of items in rising order, whatever order they were added in: see OrderedLists.
#ifndef FROBLINS_LISTS_GLSL
#define FROBLINS_LISTS_GLSL

#include "shaders/render/characters/characters.h"

layout(binding = kBindListBits) buffer ListBits {
    uint wordsPerList;
    uint listCounts[15];
    uint listBits[];
};

// Every list's items, one list after another.
layout(binding = kBindListMembers) buffer ListMembers {
    uint listMembers[];
};

void addToList(uint list, uint item) {
    atomicOr(listBits[list * wordsPerList + item / 32u], 1u << (item % 32u));
}

// Where a list starts among the members.
uint listStart(uint list) {
    uint start = 0u;
    for (uint earlier = 0u; earlier < list; ++earlier) {
        start += listCounts[earlier];
    }
    return start;
}

#endif
