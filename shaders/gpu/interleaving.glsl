// For a shader that is dispatched with interleavedGroups().
#include "shaders/gpu/interleaving.h"

layout(local_size_x = kInterleavedGroupSize) in;

uint interleavedInvocation() {
    return (gl_WorkGroupID.x * kInterleavedRows + gl_WorkGroupID.y) * kInterleavedGroupSize + gl_LocalInvocationIndex;
}
