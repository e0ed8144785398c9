// The data of the near tier's patch passes. An item is one patch of one visible near character.
#ifndef FROBLINS_PATCHES_H
#define FROBLINS_PATCHES_H

#include "shaders/render/characters/characters.h"

SHARED_BEGIN

// Patches an instance of the tessellated draw. Lavapipe loses geometry with many more.
SHARED_CONST uint kClusterPatches = 64u;

// The clusters are shared out over this many draws, so that a CPU driver can shade one while it tessellates the next.
SHARED_CONST uint kClusterDraws = 8u;

// List 0 holds the patches that need no subdividing. The tessellator takes list 1; with instanced patterns, list k
// holds those whose largest factor is 2^k.
SHARED_CONST uint kPatchListCount = 6u;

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
    uint culls;
    float maxLevel;
    float edgePixels;
    float fadeStart; // pixels a metre at which adaptive factors start to grow
    float fadeRate;  // and how fast
    float budgetCharacters;
    float triangleBudget;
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
    vec2 edgeFromUv;     // the ends of the edge, as its owning triangle maps them
    vec2 edgeToUv;
    uvec2 materialColor;
    uint materialBits;
    float edgeTexels;
};
SHARED_SIZE(PatchCorner, 64)

struct PatchWork {
    uint triangles;
    uint highestFactor;    // in 1/32
    uint clusterItemCount; // those of list 1, which follow flatDraw's
    Draw flatDraw;
    Draw clusterDraws[kClusterDraws];
    IndexedDraw patternDraws[kPatchListCount];
    float level;                 // of kFactorsFixed and kFactorsBudget
    float budgetScale;           // what kFactorsAdaptive multiplies its factors by
    uint histogram[kFactorBins]; // of the largest factor of each item that survives culling
};
SHARED_SIZE(PatchWork, 768)

// A pattern with n segments an edge has n * n triangles. They lie in the index buffer from list 1 up.
SHARED_FUNCTION uint patternTriangles(uint list) {
    return 1u << (2u * list);
}

SHARED_END

#endif
