#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Forgets a tile's travel times, since costs may have risen, and queues the tile if it holds part of the goal.
#include "shaders/crowd/solver.glsl"

layout(local_size_x = kSolverGroupSize) in;

void main() {
    if (gl_GlobalInvocationID.x >= state.count) {
        return;
    }
    uint job = state.first + gl_GlobalInvocationID.x;
    ivec3 tile = tileOfJob(job);
    ivec3 batch = batchOffset();

    bool hasGoal = false;
    for (int i = 0; i < kTileTexels * kTileSide; ++i) {
        ivec3 texel = firstTexelOf(tile) + ivec3(i % kTileTexels, i / kTileTexels, 0);
        imageStore(times, texel, vec4(kUnreached));
        hasGoal = any(greaterThanEqual(imageLoad(ground, texel + batch), uvec4(kGroundExit))) || hasGoal;
    }
    queues[job] = uint(hasGoal);
    if (hasGoal) {
        enqueue(tile);
    }
}
