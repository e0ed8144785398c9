#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

// Starts a solve in one tile: fixes its costs from the ground, the crowd and the hazards as they are now, forgets its
// travel times, since costs may have risen, and queues it if it holds part of the goal.
#include "shaders/crowd/solver.glsl"

layout(local_size_x = kSolverGroupSize) in;

layout(binding = 7) uniform sampler2D congestion; // see congestion.comp

// With these, the heart of a jam costs two to three times as much as open ground.
const float kLinearSurcharge = 1.5;
const float kQuadraticSurcharge = 1.5;
const float kCrowdedSiteMetres = 14.0; // A unit of surcharge on a site is worth a walk this long to an emptier one
const float kHazardSurcharge = 24.0;

// Congestion is smooth, so two samples serve a texel's four nodes.
vec4 surchargeOf(ivec2 texel) {
    vec2 first = vec2(4 * texel.x, texel.y) + 0.5;
    vec2 left = textureLod(congestion, first / vec2(solver.nodes), 0.0).xy;
    vec2 right = textureLod(congestion, (first + vec2(3.0, 0.0)) / vec2(solver.nodes), 0.0).xy;
    const vec4 kAlong = vec4(0.0, 1.0, 2.0, 3.0) / 3.0;
    vec4 slow = mix(left.xxxx, right.xxxx, kAlong);
    vec4 danger = mix(left.yyyy, right.yyyy, kAlong);
    return slow * (kLinearSurcharge + kQuadraticSurcharge * slow) + kHazardSurcharge * danger * danger;
}

// Returns whether the texel holds part of the goal.
bool resetTexel(ivec3 texel, ivec3 batch) {
    uvec4 kind = imageLoad(ground, texel + batch);
    vec4 surcharge = surchargeOf(texel.xy);

    bvec4 isGoal = greaterThanEqual(kind, uvec4(kGroundExit));
    vec4 cost = mix(vec4(kind) / float(kGroundUnitCost), vec4(1.0), isGoal) + surcharge;
    uvec4 code = min(uvec4(sqrt(max(cost - 1.0, 0.0)) * kCostCodeScale + 0.5), kBlockedCostCode - 1u);
    imageStore(costs, texel, mix(code, uvec4(kBlockedCostCode), equal(kind, uvec4(kGroundBlocked))));

    // A crowded site starts late, so that routes lead on to where there is room to work.
    vec4 start = mix(surcharge * kCrowdedSiteMetres / solver.cellSize, vec4(0.0), equal(kind, uvec4(kGroundExit)));
    imageStore(times, texel, mix(vec4(kUnreached), start, isGoal));
    return any(isGoal);
}

void main() {
    if (gl_GlobalInvocationID.x >= state.count) {
        return;
    }
    uint job = state.first + gl_GlobalInvocationID.x;
    ivec3 tile = tileOfJob(job);
    ivec3 batch = batchOffset();

    bool hasGoal = false;
    for (int i = 0; i < kTileTexels * kTileSide; ++i) {
        hasGoal = resetTexel(firstTexelOf(tile) + ivec3(i % kTileTexels, i / kTileTexels, 0), batch) || hasGoal;
    }
    queues[job] = hasGoal ? kQueuedFirst : kNotQueued;
    if (hasGoal) {
        enqueue(tile);
    }
}
