// The visibility buffer holds 64 bits for each sample of the scene: its depth, and then what is seen there. An atomic
// maximum keeps the nearest, and settles a tie by the rest of the bits, so the order of the triangles leaves no trace.
//
//   bits 43-63  depth: the last five bits of a float's exponent, and the first sixteen of its mantissa
//   bits 41-42  one of the kSurface kinds
//   bits 0-40   which surface, as raster/surfaces.glsl packs each kind
//
// A pixel's samples lie together, and so do a tile's pixels, so that a triangle touches few pages of memory. Zero is an
// empty sample.
#ifndef FROBLINS_VISIBILITY_BUFFER_H
#define FROBLINS_VISIBILITY_BUFFER_H

#include "shaders/common/shared.h"

SHARED_BEGIN

SHARED_CONST uint kSurfaceMesh = 0u;   // a point on a triangle of a character's mesh
SHARED_CONST uint kSurfacePatch = 1u;  // a point on a tessellated patch
SHARED_CONST uint kSurfaceProp = 2u;   // a triangle of a prop
SHARED_CONST uint kSurfaceShaded = 3u; // a colour in bits 0-31, and in 32-35 the pixel's samples that share it

SHARED_CONST uint kSurfaceBits = 41u;

SHARED_CONST uint kTileSide = 8u;

// A fragment's pixel is given in 14 bits a coordinate.
SHARED_CONST uint kMaxVisibilitySide = 1u << 14u;

SHARED_END

#endif
