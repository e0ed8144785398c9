#version 460
#extension GL_GOOGLE_include_directive : require
// One invocation: settles the frame's level, or the scale that keeps the adaptive factors within the budget.

#include "shaders/render/characters/patch_factors.glsl"

layout(local_size_x = 1) in;
layout(binding = kBindWork) readonly buffer WorkBlock {
    Work lists;
};
layout(binding = kBindPatchWork) buffer PatchWorkBlock {
    PatchWork work;
};

// A patch whose largest factor is f makes at most 1 + 10.5 f + 1.5 f^2 triangles in the tessellator, and 1 + 2 f^2
// as a pattern. Summed over the items, that is a quadratic in the scale, whose root moves smoothly with the camera.
float budgetScale() {
    vec2 terms = parameters.usesPatterns != 0u ? vec2(0.0, 2.0) : vec2(10.5, 1.5);
    float linear = terms.x * float(work.factorSum) / float(kFactorOne);
    float square = terms.y * 0.5 * float(work.squaredSum);
    float spare = parameters.triangleBudget - float(work.itemCount);
    if (spare <= 0.0 || work.itemCount == 0u) {
        return 0.0;
    }
    return min(1.0, 2.0 * spare / (linear + sqrt(linear * linear + 4.0 * square * spare)));
}

void main() {
    float nearCount = float(max(lists.late.patches.y, 1u));
    float budgeted = clamp(parameters.budgetCharacters * parameters.maxLevel / nearCount, 1.0, parameters.maxLevel);
    work.level = parameters.factors == kFactorsBudget ? budgeted : parameters.maxLevel;
    work.budgetScale = budgetScale();
}
