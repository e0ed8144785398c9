// How the grass thins with distance.
#ifndef FROBLINS_GRASS_H
#define FROBLINS_GRASS_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST float kGrassTile = 2.0f; // metres

struct GrassReach {
    float full; // metres from the eye within which every plant stands
    float last; // and beyond which none does
};

// The share of the plants that stand at a distance from the eye; 0 or less for none.
SHARED_FUNCTION float grassShareAt(GrassReach reach, float range) {
    float nearness = range > reach.full ? reach.full / range : 1.0f;
    float least = reach.full / reach.last;
    return nearness * nearness - least * least;
}

SHARED_END

#endif
