#version 460
#extension GL_GOOGLE_include_directive : require
// Takes the near characters that one phase of occlusion culling draws. It gives each of their patches that has survived
// culling its final factors, lists it for the draw that suits them, and counts the triangles that it will make.
//
// Reads:  the level or the budget's scale, the factors that the edges want, and the patches' sizes on screen.
// Writes: the final factors, in place, and the flags of the patch lists.

#define LIST_FLAGS_BINDING 2
#define LISTS_BINDING 3
#include "shaders/gpu/list_flags.glsl"
#include "shaders/gpu/lists.glsl"
#include "shaders/render/models/character.glsl"
#include "shaders/render/raster/raster.h"
#include "shaders/render/tessellation/factors.glsl"
#include "shaders/render/visibility/visibility.h"

layout(local_size_x = kPatchGroupSize) in;
layout(binding = 0) buffer Factors {
    uint patchFactors[];
};
layout(binding = 1) buffer StateBlock {
    TessellationState state;
};

layout(binding = 4) readonly buffer Sizes {
    uint patchSizes[];
};

layout(binding = 5) readonly buffer CountBlock {
    DrawnCounts counts;
};
layout(binding = 6) readonly buffer PatchClusters {
    uint patchClusters[];
};

// The triangles along the coarsest edge are the longest. An invocation takes more triangles of a finer pattern, so
// those must be smaller.
bool hasSmallTriangles(uint id, uvec3 exponents) {
    vec2 edgeAndRelief = unpackHalf2x16(patchSizes[id]);
    float fewest = float(1u << min(exponents.x, min(exponents.y, exponents.z)));
    float most = float(1u << max(exponents.x, max(exponents.y, exponents.z)));
    float longestEdge = edgeAndRelief.x * min(1.0 / fewest + 1.0 / most, 1.0) + edgeAndRelief.y;
    return computeRasterMetres(longestEdge, edgeAndRelief.x / most, parameters.computeEdge / sqrt(most)) <= 1.0;
}

// Only `fixed` spaces its vertices equally; the other modes round up to an odd number, which lets them move smoothly.
uvec4 segmentsFor(uvec4 factors) {
    uvec4 whole = (factors + kFactorOne - 1u) / kFactorOne;
    return parameters.factors == kFactorsFixed ? whole : whole | 1u;
}

void listPatch(uint id, uvec3 factors) {
    uint largest = max(factors.x, max(factors.y, factors.z));
    uvec4 segments = segmentsFor(uvec4(factors, innerFactor(factors, parameters.factors == kFactorsAdaptive)));
    uint pattern = largest > kFactorOne ? kDivided : kUndivided;
    uint triangles = tessellatedTriangles(segments.x + segments.y + segments.z, segments.w);
    bool usesPatterns = parameters.usesPatterns != 0u;
    uint nearestPattern = patternExponents(uvec3(largest)).x;
    pattern = usesPatterns ? nearestPattern : pattern;
    triangles = usesPatterns ? patternTriangles(pattern) : triangles;
    largest = usesPatterns ? kFactorOne << pattern : largest;
    bool isSmall = hasSmallTriangles(id, patternExponents(factors));
    bool isForCompute = parameters.usesCompute != 0u && isSmall && (usesPatterns || pattern == kUndivided);
    patchFactors[id] = packFactors(factors);
    addToList(patchList(pattern, isForCompute), id, parameters.idCount);
    atomicAdd(state.triangles, triangles);
    atomicMax(state.highestFactor, largest);
}

void main() {
    uint character = itemOf(ListRange(kLodNear, kLodNear + 1u), gl_WorkGroupID.y);
    uint id = character * parameters.idsPerCharacter + gl_GlobalInvocationID.x;
    uint cluster = patchClusters[min(gl_GlobalInvocationID.x, model.patchCount - 1u)];
    bool isInPhase = (counts.nearClusters[character] >> cluster & 1u) != 0u;
    uvec3 factors = uvec3(round(state.level * float(kFactorOne)));
    bool kept = gl_GlobalInvocationID.x < model.patchCount;
    if (parameters.factors == kFactorsAdaptive) {
        uint wanted = patchFactors[id];
        factors = max(uvec3(vec3(unpackFactors(wanted)) * state.budgetScales[wanted >> kBudgetShift]), kFactorOne);
        factors = parameters.usesPatterns != 0u ? factors : settled(factors);
        kept = wanted != 0u;
    }
    if (kept && isInPhase) {
        listPatch(id, factors);
    }
}
