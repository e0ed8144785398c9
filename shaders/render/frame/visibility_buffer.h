// The visibility buffer holds 64 bits for each sample of the scene: its depth, and then what is seen there. An atomic
// maximum keeps the nearest, and settles a tie by the rest of the bits, so the order of the triangles leaves no trace.
//
//   bit 63     set once the sample is shaded; bits 32-35 then hold the samples that share its colour, and 0-31 that
//   bits 40-62 depth, as a float without its sign, its top three bits of exponent and its last five of mantissa
//   bits 38-39 one of the kSurface kinds
//   bits 0-37  which one, by kind
//
// A pixel's samples lie together, and rows are padded to whole tiles. Zero is an empty sample.
#ifndef FROBLINS_VISIBILITY_BUFFER_H
#define FROBLINS_VISIBILITY_BUFFER_H

#include "shaders/common/shared.h"

SHARED_BEGIN

// raster/surfaces.glsl packs each.
SHARED_CONST uint kSurfaceMesh = 0u;      // a triangle of a character's mesh
SHARED_CONST uint kSurfacePatch = 1u;     // a point on a tessellated patch
SHARED_CONST uint kSurfacePatchBack = 2u; // the same, seen from behind
SHARED_CONST uint kSurfaceProp = 3u;      // a triangle of a prop

SHARED_CONST uint kSurfaceBits = 38u;

SHARED_CONST uint kTileSide = 8u;

// A fragment's pixel is given in 14 bits a coordinate.
SHARED_CONST uint kMaxVisibilitySide = 1u << 14u;

SHARED_END

#endif
