// The consumer's side of gpu::StreamCompaction. Define LISTS_BINDING first.
#include "shaders/gpu/compaction.h"

layout(binding = LISTS_BINDING) readonly buffer Lists {
    ListStarts listStarts;
    uint listItems[];
};

uint lengthOf(ListRange range) {
    return listStarts.of[range.end] - listStarts.of[range.first];
}

uint itemOf(ListRange range, uint position) {
    return listItems[listStarts.of[range.first] + position];
}
