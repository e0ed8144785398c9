#version 460
#extension GL_GOOGLE_include_directive : require
// Advances the eikonal solver's state by one round, and builds the round's indirect arguments. A solve resets four
// routes in slices, relaxes their active tiles until none is left, and takes the gradient in slices; then the next four
// routes have their turn. Since the GPU decides, the CPU never waits to learn that a solve has converged.
//
// Reads:  the solver's state.
// Writes: the state, and a dispatch for each phase, of which at most one has any workgroups.

#include "shaders/crowd/eikonal.glsl"

layout(local_size_x = 1) in;

layout(binding = 6) writeonly buffer Dispatches {
    uvec4 groups[kPhaseCount];
};

const uint kResetSlices = 10u;
const uint kGradientSlices = 10u;

const uint kMostGroups = 65535u; // in one dimension, as Vulkan guarantees

uint divideRoundingUp(uint value, uint divisor) {
    return (value + divisor - 1u) / divisor;
}

// Only the cooperative relaxation can need more than one row of workgroups.
uvec2 workgroupsFor(uint phase, uint count) {
    if (phase == kPhaseRelax && kCooperative) {
        uint rows = max(divideRoundingUp(count, kMostGroups), 1u);
        return uvec2(divideRoundingUp(count, rows), rows);
    }
    uint invocations = phase == kPhaseReset ? count * kTexelsPerTile / kResetTexelsPerInvocation : count;
    return uvec2(divideRoundingUp(invocations, phase == kPhaseRelax ? kSerialRelaxGroupSize : kTexelGroupSize), 1u);
}

void main() {
    SolverState next = state;
    uint texelCount = tileCount() * kTexelsPerTile;

    if (next.phase == kPhaseRelax && next.count > 0u) {
        next.activeTiles[next.colour] = 0u;
    }
    if (next.phase == kPhaseReset && next.cursor == tileCount()) {
        next.phase = kPhaseRelax;
    }
    if (next.phase == kPhaseRelax && next.activeTiles[0] + next.activeTiles[1] == 0u) {
        next.phase = kPhaseGradient;
        next.cursor = 0u;
    }
    if (next.phase == kPhaseGradient && next.cursor == texelCount) {
        next.phase = kPhaseReset;
        next.cursor = 0u;
        next.solves += 1u;
    }

    next.count = 0u;
    if (next.phase == kPhaseRelax) {
        next.colour = next.activeTiles[next.colour ^ 1u] > 0u ? next.colour ^ 1u : next.colour;
        next.first = activeListStart(next.colour);
        next.count = next.activeTiles[next.colour];
    } else if (solver.onlyRelax == 0u && (solver.mostSolves == 0u || next.solves < solver.mostSolves)) {
        uint total = next.phase == kPhaseReset ? tileCount() : texelCount;
        uint slices = next.phase == kPhaseReset ? kResetSlices : kGradientSlices;
        next.first = next.cursor;
        next.count = min(divideRoundingUp(total, slices), total - next.cursor);
        next.cursor += next.count;
    }

    state = next;
    for (uint phase = 0u; phase < kPhaseCount; ++phase) {
        groups[phase] = uvec4(workgroupsFor(phase, phase == next.phase ? next.count : 0u), 1u, 0u);
    }
}
