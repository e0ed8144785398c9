// What culling has made of a character, for the picture of a frame whose culling is frozen.
#ifndef FROBLINS_VERDICTS_H
#define FROBLINS_VERDICTS_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kVerdictDrawn = 0u;
SHARED_CONST uint kVerdictOccluded = 1u;
SHARED_CONST uint kVerdictShadowOnly = 2u; // outside the frustum, but its shadow may fall inside
SHARED_CONST uint kVerdictOutside = 3u;
SHARED_CONST uint kVerdictCount = 4u;

struct VerdictCounts {
    uint of[kVerdictCount];
};

// In linear light.
SHARED_FUNCTION vec3 verdictColor(uint verdict) {
    return verdict == kVerdictDrawn        ? vec3(0.06f, 0.9f, 0.08f)
           : verdict == kVerdictOccluded   ? vec3(1.0f, 0.04f, 0.03f)
           : verdict == kVerdictShadowOnly ? vec3(1.0f, 0.7f, 0.03f)
                                           : vec3(0.08f, 0.22f, 1.0f);
}

SHARED_END

#endif
