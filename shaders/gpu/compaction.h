// The layout of a stream compaction's input and output.
//
//   flags  a table with one bit for each list and item: all the words of list 0, then those of list 1, and so on
//   lists  a buffer that holds ListStarts, and then every list's items, one list after another
#ifndef FROBLINS_COMPACTION_H
#define FROBLINS_COMPACTION_H

#include "shaders/gpu/table.h"

SHARED_BEGIN

SHARED_CONST uint kMaxLists = 31u;

// Where each list begins among the items. The entry after the last list holds the total.
struct ListStarts {
    uint of[kMaxLists + 1u];
};
SHARED_SIZE(ListStarts, 128)

// Lists that follow each other, taken as one.
struct ListRange {
    uint first;
    uint end;
};

struct CompactionSize {
    uint lists;
    uint items; // every item is a number below this
};

SHARED_FUNCTION uint flagWordsPerList(uint itemCount) {
    return itemCount / 32u + 1u;
}

SHARED_END

#endif
