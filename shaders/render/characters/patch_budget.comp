#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation: settles the frame's level, or the scale that keeps the adaptive factors within the budget.

#include "shaders/render/characters/lists.glsl"
#include "shaders/render/characters/patch_factors.glsl"

layout(local_size_x = 1) in;
layout(binding = kBindWork) readonly buffer WorkBlock {
    Work lists;
};
layout(binding = kBindPatchWork) buffer PatchWorkBlock {
    PatchWork work;
};

const int kBisections = 14;

// At least the triangles of a patch whose largest factor is f. Unlike their true number it has no steps, so the scale
// moves smoothly with the camera.
float mostTriangles(float f) {
    return parameters.usesPatterns != 0u ? mix(1.0, 2.0 * f * f, smoothstep(1.25, 1.4, f))
                                         : mix(1.0, 1.5 * (f + 2.0) * (f + 2.0), smoothstep(0.9, 1.0, f));
}

bool fitsBudget(float scale) {
    float total = 0.0;
    for (uint bin = 0u; bin < kFactorBins; ++bin) {
        float factor = exp2(float(bin) / float(kFactorBinsPerOctave)) / float(kFactorOne);
        total += float(work.histogram[bin]) * mostTriangles(scale * factor);
    }
    return total <= parameters.triangleBudget;
}

float budgetScale() {
    if (fitsBudget(1.0)) {
        return 1.0;
    }
    float scale = 0.0;
    float change = 0.5;
    for (int i = 0; i < kBisections; ++i, change *= 0.5) {
        scale += fitsBudget(scale + change) ? change : 0.0;
    }
    return scale;
}

void main() {
    float nearCount = float(max(lists.late.patches.y, 1u));
    float budgeted = clamp(parameters.budgetCharacters * parameters.maxLevel / nearCount, 1.0, parameters.maxLevel);
    work.level = parameters.factors == kFactorsBudget ? budgeted : parameters.maxLevel;
    work.budgetScale = budgetScale();
    // The lists were cleared for a full tier; building them need only cover those who came.
    wordsPerList = lists.late.patches.y * itemsPerCharacter() / 32u;
}
