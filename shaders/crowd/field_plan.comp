#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Decides what the solver does in this round and sizes the dispatches for it. A solve resets four routes in slices,
// relaxes their queued tiles until none is left, and publishes the result in slices; then the next four take their
// turn. Since the GPU decides, the CPU never waits to learn that a solve has converged.
#include "shaders/crowd/solver.glsl"

layout(local_size_x = 1) in;

layout(binding = 6) writeonly buffer Dispatches {
    uvec4 groups[kPhaseCount];
};

const uint kResetSlices = 10u;
const uint kPublishSlices = 10u;

void main() {
    SolverState next = state;
    uint texelCount = jobCount() * uint(kTileTexels * kTileSide);

    if (next.phase == kPhaseRelax && next.count > 0u) {
        next.queued[next.colour] = 0u;
    }
    if (next.phase == kPhaseReset && next.cursor == jobCount()) {
        next.phase = kPhaseRelax;
    }
    if (next.phase == kPhaseRelax && next.queued[0] + next.queued[1] == 0u) {
        next.phase = kPhasePublish;
        next.cursor = 0u;
    }
    if (next.phase == kPhasePublish && next.cursor == texelCount) {
        next.phase = kPhaseReset;
        next.cursor = 0u;
        next.solves += 1u;
    }

    next.count = 0u;
    if (next.phase == kPhaseRelax) {
        next.colour = next.queued[next.colour ^ 1u] > 0u ? next.colour ^ 1u : next.colour;
        next.first = queueStart(next.colour);
        next.count = next.queued[next.colour];
    } else if (solver.onlyRelax == 0u && (solver.mostSolves == 0u || next.solves < solver.mostSolves)) {
        uint total = next.phase == kPhaseReset ? jobCount() : texelCount;
        uint slices = next.phase == kPhaseReset ? kResetSlices : kPublishSlices;
        next.first = next.cursor;
        next.count = min((total + slices - 1u) / slices, total - next.cursor);
        next.cursor += next.count;
    }

    state = next;
    for (uint phase = 0u; phase < kPhaseCount; ++phase) {
        uint invocations = phase == next.phase ? next.count : 0u;
        groups[phase] = uvec4((invocations + kSolverGroupSize - 1u) / kSolverGroupSize, 1u, 1u, 0u);
    }
}
