// Where a heightfield's samples lie. They are evenly spaced over the world; in a margin around it they draw apart
// quadratically, so that one small grid reaches mountains many times the world's size away.
#ifndef FROBLINS_SAMPLE_GRID_H
#define FROBLINS_SAMPLE_GRID_H

#include "shaders/common/shared.h"

SHARED_BEGIN

// The terrain is drawn in square patches, and a heightfield's sides are whole numbers of them.
SHARED_CONST int kPatchCells = 32;

struct SampleGrid {
    vec2 origin;   // where sample (0, 0) would lie if there were no stretch
    float spacing; // metres between samples over the world
    float stretch; // the nth sample of the margin lies n * n * stretch spacings further out
    vec2 evenMin;  // the first and last of the evenly spaced samples
    vec2 evenMax;
};
SHARED_SIZE(SampleGrid, 32)

SHARED_FUNCTION vec2 groundOfSample(SampleGrid grid, vec2 at) {
    vec2 beyond = at - clamp(at, grid.evenMin, grid.evenMax);
    return grid.origin + grid.spacing * (at + grid.stretch * beyond * abs(beyond));
}

SHARED_FUNCTION vec2 sampleOfGround(SampleGrid grid, vec2 ground) {
    vec2 even = (ground - grid.origin) / grid.spacing;
    vec2 inside = clamp(even, grid.evenMin, grid.evenMax);
    vec2 beyond = even - inside;
    return inside + 2.0f * beyond / (1.0f + sqrt(1.0f + 4.0f * grid.stretch * abs(beyond)));
}

// Metres between neighbouring samples, along each axis.
SHARED_FUNCTION vec2 spacingAtSample(SampleGrid grid, vec2 at) {
    return grid.spacing * (1.0f + 2.0f * grid.stretch * abs(at - clamp(at, grid.evenMin, grid.evenMax)));
}

SHARED_END

#endif
