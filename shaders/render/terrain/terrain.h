// The ways to map rock onto a patch of terrain.
#ifndef FROBLINS_TERRAIN_H
#define FROBLINS_TERRAIN_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kRockNone = 0u;
SHARED_CONST uint kRockOfMountains = 1u; // large, and from above
SHARED_CONST uint kRockOfCliffs = 2u;    // small, and from the side

// Cliffs reach this many rings of patches beyond the world. Both mappings fade out where they meet.
SHARED_CONST int kCliffRings = 1;

SHARED_END

#endif
