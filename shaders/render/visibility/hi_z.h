// The shape of the Hi-Z pyramid.
#ifndef FROBLINS_HI_Z_H
#define FROBLINS_HI_Z_H

#include "shaders/common/shared.h"

SHARED_BEGIN

// A cell of the first level covers this many pixels a side; each further level doubles that.
SHARED_CONST int kHiZCellShift = 2;
SHARED_CONST int kHiZCellPixels = 1 << kHiZCellShift;

SHARED_END

#endif
