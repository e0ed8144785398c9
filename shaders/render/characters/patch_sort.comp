#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation an item: gives its edges their final factors, lists it for the draw that suits them, and counts the
// triangles that it will make.

#include "shaders/render/characters/lists.glsl"
#include "shaders/render/characters/patch_factors.glsl"

layout(local_size_x = kGroupSize) in;
layout(binding = kBindFactors) buffer Factors {
    uint itemFactors[];
};
layout(binding = kBindPatchWork) buffer PatchWorkBlock {
    PatchWork work;
};

// Only `fixed` spaces its vertices equally; the other modes round up to an odd number, which lets them move smoothly.
uvec4 segmentsFor(uvec4 factors) {
    uvec4 whole = (factors + kFactorOne - 1u) / kFactorOne;
    return parameters.factors == kFactorsFixed ? whole : whole | 1u;
}

// The outer ring joins the edges to a triangle of two segments fewer, which is cut evenly.
uint tessellatedTriangles(uvec3 factors) {
    uvec4 segments = segmentsFor(uvec4(factors, innerFactor(factors)));
    uint inside = segments.w - 2u;
    return segments.x + segments.y + segments.z + 3u * inside + 3u * inside * inside / 2u;
}

void sortItem(uint item, uvec3 factors) {
    uint largest = max(factors.x, max(factors.y, factors.z));
    uint list = largest > kFactorOne ? 1u : 0u;
    uint triangles = list == 0u ? 1u : tessellatedTriangles(factors);
    if (parameters.usesPatterns != 0u) {
        list = patternExponents(uvec3(largest)).x;
        triangles = patternTriangles(list);
        largest = kFactorOne << list;
    }
    itemFactors[item] = packFactors(factors);
    addToList(list, item);
    atomicAdd(work.triangles, triangles);
    atomicMax(work.highestFactor, largest);
}

void main() {
    uint item = gl_WorkGroupID.y * itemsPerCharacter() + gl_GlobalInvocationID.x;
    uvec3 factors = uvec3(round(work.level * float(kFactorOne)));
    bool kept = gl_GlobalInvocationID.x < crowd.patchCount;
    if (parameters.factors == kFactorsAdaptive) {
        uint measured = itemFactors[item];
        factors = max(uvec3(vec3(unpackFactors(measured)) * work.budgetScale), kFactorOne);
        kept = measured != 0u;
    }
    if (kept) {
        sortItem(item, factors);
    }
}
