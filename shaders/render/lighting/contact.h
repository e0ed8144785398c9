// The pictures of the occlusion under a character.
#ifndef FROBLINS_CONTACT_H
#define FROBLINS_CONTACT_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kContactFrames = 24u; // of each clip
SHARED_CONST int kContactTexels = 32;   // a side

struct BodyContactParameters {
    float reach;       // metres from the middle of a picture to its side
    float leastPixels; // the height on screen at which a character becomes an impostor
};

SHARED_END

#endif
