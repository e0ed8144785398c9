// How the pools have been shared out, for the kind of character that a pass works on.
#ifndef FROBLINS_POOL_CUTOFFS_GLSL
#define FROBLINS_POOL_CUTOFFS_GLSL

#include "shaders/render/visibility/visibility.h"

layout(set = 2, binding = 12) uniform CutoffBlock {
    PoolCutoff cutoffs[kPoolCount];
};

#endif
