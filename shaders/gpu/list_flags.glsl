// The producer's side of gpu::StreamCompaction. Define LIST_FLAGS_BINDING first.
#include "shaders/gpu/compaction.h"

layout(binding = LIST_FLAGS_BINDING, r32ui) uniform uimage2D listFlags;

// `itemCount` is the one that the compaction was begun with. Setting a bit commutes, so the order in which
// invocations run leaves no trace.
void addToList(uint list, uint item, uint itemCount) {
    imageAtomicOr(listFlags, tableTexel(list * flagWordsPerList(itemCount) + item / 32u), 1u << (item % 32u));
}
