// A prefix sum over one workgroup, with no assumption about subgroups.
#ifndef FROBLINS_GROUP_SCAN_GLSL
#define FROBLINS_GROUP_SCAN_GLSL

#include "shaders/render/characters/characters.h"

shared uint scanValues[kGroupSize];

// The sum of `value` over the invocations before this one. Call it once, from all of them.
uint sumOfEarlier(uint value) {
    scanValues[gl_LocalInvocationIndex] = value;
    barrier();
    uint sum = 0u;
    for (uint other = 0u; other < kGroupSize; ++other) {
        sum += other < gl_LocalInvocationIndex ? scanValues[other] : 0u;
    }
    return sum;
}

#endif
