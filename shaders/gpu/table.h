// A table is a storage image that shaders index as one long array. On lavapipe an image load costs about a twentieth
// of a storage-buffer load, and on a GPU no more. gpu/table.hpp makes them.
#ifndef FROBLINS_TABLE_H
#define FROBLINS_TABLE_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kTableWidth = 2048u;

SHARED_FUNCTION ivec2 tableTexel(uint index) {
    return ivec2(index % kTableWidth, index / kTableWidth);
}

SHARED_END

#endif
