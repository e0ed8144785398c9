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
const float kCounterflowSurcharge = 5.0;
const float kCrowdedSiteMetres = 14.0; // A unit of surcharge on a site is worth a walk this long to an emptier one
const float kHazardSurcharge = 24.0;

// One component for each of a texel's nodes.
struct Congestion {
    vec4 wishX;
    vec4 wishY;
    vec4 slow;
    vec4 danger;
};

// Congestion is smooth, so two samples serve four nodes.
Congestion congestionOf(ivec2 texel) {
    vec2 first = vec2(4 * texel.x, texel.y) + 0.5;
    vec4 left = textureLod(congestion, first / vec2(solver.nodes), 0.0);
    vec4 right = textureLod(congestion, (first + vec2(3.0, 0.0)) / vec2(solver.nodes), 0.0);
    mat4 nodes = transpose(mat4(left, mix(left, right, 1.0 / 3.0), mix(left, right, 2.0 / 3.0), right));
    return Congestion(nodes[0], nodes[1], nodes[2], nodes[3]);
}

// How much of the traffic runs against the way that the route took last time. Charging for it sorts streams into
// lanes, as in Continuum Crowds (Treuille, Cooper and Popovic, 2006), while the cost stays the same in all directions.
vec4 counterflow(Congestion here, uvec4 flow) {
    vec4 heading = vec4(flow & 0xFFu) * kRadiansPerHeadingByte;
    vec4 traffic = sqrt(here.wishX * here.wishX + here.wishY * here.wishY);
    return max(0.5 * (traffic - here.wishX * sin(heading) - here.wishY * cos(heading)), 0.0);
}

// Returns whether the texel holds part of the goal.
bool resetTexel(ivec3 texel, ivec3 batch) {
    uvec4 kind = imageLoad(ground, texel + batch);
    Congestion here = congestionOf(texel.xy);
    vec4 surcharge =
        here.slow * (kLinearSurcharge + kQuadraticSurcharge * here.slow) + kHazardSurcharge * here.danger * here.danger;

    bvec4 isGoal = greaterThanEqual(kind, uvec4(kGroundExit));
    vec4 cost = mix(vec4(kind) / float(kGroundUnitCost), vec4(1.0), isGoal) + surcharge +
                kCounterflowSurcharge * counterflow(here, imageLoad(flows, texel + batch));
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
