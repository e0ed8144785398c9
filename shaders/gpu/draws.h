// VkDrawIndirectCommand and VkDrawIndexedIndirectCommand, for the shaders that write them.
#ifndef FROBLINS_DRAWS_H
#define FROBLINS_DRAWS_H

#include "shaders/common/shared.h"

SHARED_BEGIN

struct Draw {
    uint vertexCount;
    uint instanceCount;
    uint firstVertex;
    uint firstInstance;
};

struct IndexedDraw {
    uint indexCount;
    uint instanceCount;
    uint firstIndex;
    uint vertexOffset;
    uint firstInstance;
};

SHARED_END

#endif
