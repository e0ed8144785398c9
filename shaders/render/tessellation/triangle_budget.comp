#version 460
#extension GL_GOOGLE_include_directive : require
// Keeps tessellation within its budget, in a workgroup for each. `budget` gets the paper's one level for everyone. For
// the adaptive factors, it searches for the largest scale that keeps their triangles within `triangle-budget`: each
// invocation tries one scale, and a second round refines the best interval of the first.
//
// Reads:  the number of near characters of all kinds in the frustum, and the histogram of their patches' factors.
// Writes: the level and the scale.
// Paper:  Oat and Tatarchuk (2008), "Tessellation Level Computation".

#include "shaders/render/tessellation/patches.h"
#include "shaders/render/visibility/visibility.h"

const uint kCandidates = 128u; // at least kFactorBins

layout(local_size_x = kCandidates) in;
layout(push_constant) uniform Push {
    PatchParameters parameters;
};
layout(binding = 0) uniform CutoffBlock {
    PoolCutoff cutoffs[kPoolCount]; // of any kind
};
layout(binding = 1) buffer StateBlock {
    TessellationState state;
};

shared vec2 factorsAndCounts[kFactorBins];
shared uint fittingSteps[2]; // of each search

// At least the triangles of a patch whose largest factor is f. Unlike their true number it has no steps, so the scale
// moves smoothly with the camera.
float mostTriangles(float f) {
    return parameters.usesPatterns != 0u ? mix(1.0, 2.0 * f * f, smoothstep(1.25, 1.4, f))
                                         : mix(1.0, 1.5 * (f + 1.25) * (f + 1.25), smoothstep(1.6, 1.75, f));
}

bool fitsBudget(float scale) {
    float total = 0.0;
    for (uint bin = 0u; bin < kFactorBins; ++bin) {
        vec2 factorAndCount = factorsAndCounts[bin];
        total += factorAndCount.y * mostTriangles(scale * factorAndCount.x);
    }
    return total <= parameters.triangleBudget;
}

// The largest scale, up to 1, that fits and is a whole number of steps above `lowest`. Call it from all invocations.
float searchAbove(float lowest, float stepSize, uint search) {
    uint steps = gl_LocalInvocationIndex + 1u;
    if (lowest < 1.0 && fitsBudget(lowest + stepSize * float(steps))) {
        atomicMax(fittingSteps[search], steps);
    }
    barrier();
    return lowest + stepSize * float(fittingSteps[search]);
}

void main() {
    uint lane = gl_LocalInvocationIndex;
    if (lane < kFactorBins) {
        float factor = exp2(float(lane) / float(kFactorBinsPerOctave)) / float(kFactorOne);
        factorsAndCounts[lane] = vec2(factor, state.histograms[gl_WorkGroupID.x * kFactorBins + lane]);
    }
    if (lane < 2u) {
        fittingSteps[lane] = 0u;
    }
    barrier();

    const float kStep = 1.0 / float(kCandidates);
    float scale = searchAbove(searchAbove(0.0, kStep, 0u), kStep * kStep, 1u);
    if (lane == 0u) {
        state.budgetScales[gl_WorkGroupID.x] = scale;
    }
    if (gl_GlobalInvocationID.x == 0u) {
        float nearCount = float(max(cutoffs[kPoolNear].granted, 1u));
        float sharedLevel =
            clamp(parameters.budgetCharacters * parameters.maxLevel / nearCount, 1.0, parameters.maxLevel);
        state.level = parameters.factors == kFactorsBudget ? sharedLevel : parameters.maxLevel;
    }
}
