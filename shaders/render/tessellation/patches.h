// The data of the tessellation passes. A patch is a triangle of the control cage. Their lists hold patch ids: each
// near character in the frustum has the next PatchParameters::idsPerCharacter of them.
#ifndef FROBLINS_PATCHES_H
#define FROBLINS_PATCHES_H

#include "shaders/gpu/draws.h"
#include "shaders/gpu/interleaving.h"

SHARED_BEGIN

SHARED_CONST uint kPatchGroupSize = 64u;

// The patches in one instance of the hardware draw. Lavapipe loses geometry with many more.
SHARED_CONST uint kClusterPatches = 64u;

// The clusters are shared out over this many draws, so that a CPU driver can shade one while it tessellates the next.
SHARED_CONST uint kClusterDraws = 8u;

// Pattern k has 2^k segments an edge. Pattern 0 takes the patches whose factors are all 1; without instanced patterns,
// the tessellator takes all the others, in the place of pattern 1.
SHARED_CONST uint kUndivided = 0u;
SHARED_CONST uint kDivided = 1u;
SHARED_CONST uint kPatternCount = 6u;

// Each has a list for the graphics pipeline, and then one for the compute rasteriser.
SHARED_CONST uint kPatchListCount = 2u * kPatternCount;

SHARED_FUNCTION uint patchList(uint pattern, bool isForCompute) {
    return 2u * pattern + (isForCompute ? 1u : 0u);
}

// Factors are kept as whole multiples of 1/32.
SHARED_CONST uint kFactorOne = 32u;

// Twelve to each doubling, from 1/32 to 32.
SHARED_CONST uint kFactorBinsPerOctave = 12u;
SHARED_CONST uint kFactorBins = 10u * kFactorBinsPerOctave + 1u;

SHARED_CONST uint kFactorsFixed = 0u;
SHARED_CONST uint kFactorsBudget = 1u;
SHARED_CONST uint kFactorsAdaptive = 2u;

// Push constants of every patch shader.
struct PatchParameters {
    uint factors;      // one of the above
    uint usesPatterns; // instead of the tessellator
    uint usesMips;
    uint cullsOutside; // the patches off screen
    uint cullsAverted; // those that face away
    float maxLevel;
    float edgePixels;
    float fadeStart; // pixels a metre at which adaptive factors start to grow
    float fadeRate;  // and how fast
    float budgetCharacters;
    float triangleBudget;
    uint idsPerCharacter; // its patches, rounded up to whole workgroups
    uint idCount;
    uint usesCompute;  // for the patterns whose triangles are small
    float computeEdge; // the most pixels in the mean edge of a small triangle
    uint pattern;      // that a dispatch of those is for
};

SHARED_CONST uint kNoDisplacement = 256u;

// One corner of a cage triangle, and the edge from it to the next corner: four texels of a table.
struct PatchCorner {
    uint vertices;       // 16 bits each: its own, and the one that owns this point of the surface
    float edgeRelief;    // how much finer than a typical edge of its length this one should be cut
    uint bone;           // the strongest; kNoDisplacement where the point touches a material that has none
    float turnAllowance; // the sine of how far the patch can face away and its relief still show; above 1: never hidden
    vec2 cornerUv;       // the owner's
    float cornerTexels;  // the side of the mean triangle around the point, on the displacement map
    float cornerMetres;  // the same on the cage, times its relief
    vec4 edge; // the UVs of its ends, as its owning triangle maps them; if rounded, its bulge and its far bone
    uvec2 materialColor;
    uint materialBits;
    float edgeTexels;
};
SHARED_SIZE(PatchCorner, 64)

// With culling off, the patches off screen get a budget of their own, so that they take nothing from the picture.
SHARED_CONST uint kBudgetInside = 0u;
SHARED_CONST uint kBudgetOutside = 1u;
SHARED_CONST uint kBudgetCount = 2u;

struct TessellationState {
    uint triangles;                              // that the draws will make
    uint highestFactor;                          // in 1/32
    float level;                                 // of kFactorsFixed and kFactorsBudget
    float budgetScales[kBudgetCount];            // what kFactorsAdaptive multiplies its factors by
    uint histograms[kBudgetCount * kFactorBins]; // of the largest factor of each patch that survives culling
};
SHARED_SIZE(TessellationState, 988)

struct PatchDraws {
    Draw undivided;
    Draw clusters[kClusterDraws];
    IndexedDraw patterns[kPatternCount]; // from kDivided
    uint computePatterns[3u * kPatternCount];
};
SHARED_SIZE(PatchDraws, 336)

// The patterns lie in the index buffer from pattern 1 up.
SHARED_FUNCTION uint patternTriangles(uint pattern) {
    return 1u << (2u * pattern);
}

// In compute, each takes two rows of the pattern, whose lengths add up to the same.
SHARED_FUNCTION uint invocationsPerPattern(uint pattern) {
    return ((1u << pattern) + 1u) / 2u;
}

SHARED_FUNCTION uint trianglesBeforePattern(uint pattern) {
    return (patternTriangles(pattern) - 4u) / 3u;
}

// What the tessellator makes of a patch: an outer ring joins its edges to a triangle of two segments fewer than the
// inner level, which is cut evenly.
SHARED_FUNCTION uint tessellatedTriangles(uint outerSegments, uint innerSegments) {
    uint inside = innerSegments < 2u ? 1u : innerSegments - 2u;
    return outerSegments == 3u && innerSegments < 2u ? 1u : outerSegments + 3u * inside + 3u * inside * inside / 2u;
}

SHARED_END

#endif
