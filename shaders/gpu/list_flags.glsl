// The producer's side of gpu::StreamCompaction. Define LIST_FLAGS_BINDING first.
#include "shaders/gpu/compaction.h"

layout(binding = LIST_FLAGS_BINDING, r32ui) uniform uimage2D listFlags;

// `itemCount` is the one that the compaction was begun with. Setting a bit commutes, so the order in which
// invocations run leaves no trace.
void addToList(uint list, uint item, uint itemCount) {
    imageAtomicOr(listFlags, tableTexel(list * flagWordsPerList(itemCount) + item / 32u), 1u << (item % 32u));
}

// Adds those of the 32 items from 32 * `word` whose bits are set. No other invocation may add one of them.
void addWordToList(uint list, uint word, uint bits, uint itemCount) {
    imageStore(listFlags, tableTexel(list * flagWordsPerList(itemCount) + word), uvec4(bits));
}

// `lists` has a bit for each.
void addToLists(uint lists, uint item, uint itemCount) {
    if (lists != 0u) {
        do {
            addToList(uint(findLSB(lists)), item, itemCount);
            lists &= lists - 1u;
        } while (lists != 0u);
    }
}
