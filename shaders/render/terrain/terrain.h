// The ways to map rock onto a patch of terrain.
#ifndef FROBLINS_TERRAIN_H
#define FROBLINS_TERRAIN_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kRockNone = 0u;
SHARED_CONST uint kRockOfMountains = 1u; // large
SHARED_CONST uint kRockOfCliffs = 2u;    // small

// Metres from the eye at which the one gives way to the other. Both fade out there.
SHARED_CONST float kCliffReach = 120.0f;

SHARED_END

#endif
