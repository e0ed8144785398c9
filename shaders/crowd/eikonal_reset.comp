#version 460
#extension GL_GOOGLE_include_directive : require
// Starts a solve: sums each node's cost from the static cost, the crowd's density and the hazards as they are now, and
// forgets its travel time, since costs may have risen. The tiles that hold part of the goal seed the active lists.
// A dispatch does one slice of the tiles. An invocation takes one texel, or a whole tile on a CPU driver,
// where that is faster.
//
// Reads:  the static costs and the congestion map.
// Writes: the costs, the travel times and the active lists.

#include "shaders/crowd/eikonal.glsl"

layout(local_size_x = kTexelGroupSize) in;

layout(binding = 7) uniform sampler2D congestion; // see congestion.comp

// Congestion costs no more beyond a point. Routes then go round a crowd, or to an emptier door; but inside one they
// stay parallel, where the cheapest path would draw everyone into single file.
const float kCongestionSurcharge = 4.0;
const float kMostCongestion = 0.25;
const float kCrowdedSiteMetres = 28.0; // A unit of congestion on a site is worth a walk this long to an emptier one
const float kHazardSurcharge = 24.0;

// For a texel's four nodes.
struct Discomfort {
    vec4 congestion;
    vec4 hazardSurcharge;
};

// Congestion is smooth, so two samples serve the four.
Discomfort discomfortOf(ivec2 texel) {
    vec2 first = vec2(4 * texel.x, texel.y) + 0.5;
    vec2 left = textureLod(congestion, first / vec2(solver.nodes), 0.0).xy;
    vec2 right = textureLod(congestion, (first + vec2(3.0, 0.0)) / vec2(solver.nodes), 0.0).xy;
    const vec4 kAlong = vec4(0.0, 1.0, 2.0, 3.0) / 3.0;
    vec4 hazard = mix(left.yyyy, right.yyyy, kAlong);
    return Discomfort(mix(left.xxxx, right.xxxx, kAlong), kHazardSurcharge * hazard * hazard);
}

// Returns whether the texel holds part of the goal.
bool resetTexel(ivec3 texel, ivec3 batch) {
    uvec4 kind = imageLoad(staticCosts, texel + batch);
    Discomfort discomfort = discomfortOf(texel.xy);
    vec4 surcharge = kCongestionSurcharge * min(discomfort.congestion, kMostCongestion) + discomfort.hazardSurcharge;

    bvec4 isGoal = greaterThanEqual(kind, uvec4(kNodeExit));
    vec4 cost = mix(vec4(kind) / float(kNodeUnitCost), vec4(1.0), isGoal) + surcharge;
    uvec4 code = min(uvec4(sqrt(max(cost - 1.0, 0.0)) * kCostCodeScale + 0.5), kBlockedCostCode - 1u);
    imageStore(costs, texel, mix(code, uvec4(kBlockedCostCode), equal(kind, uvec4(kNodeBlocked))));

    // A site's nodes start above zero by their congestion, so that routes lead on to where there is room to work.
    vec4 crowding = discomfort.congestion + 0.5 * discomfort.hazardSurcharge;
    vec4 start = mix(crowding * kCrowdedSiteMetres / solver.cellSize, vec4(0.0), equal(kind, uvec4(kNodeExit)));
    imageStore(times, texel, mix(vec4(kUnreached), start, isGoal));
    return any(isGoal);
}

void main() {
    uint first = gl_GlobalInvocationID.x * kResetTexelsPerInvocation;
    if (first >= state.count * kTexelsPerTile) {
        return;
    }
    ivec3 tile = tileOfIndex(state.first + first / kTexelsPerTile);
    ivec3 batch = batchOffset();

    bool hasGoal = false;
    for (uint i = 0u; i < kResetTexelsPerInvocation; ++i) {
        uint inTile = (first + i) % kTexelsPerTile;
        hasGoal =
            resetTexel(firstTexelOf(tile) + ivec3(inTile % kTileTexels, inTile / kTileTexels, 0), batch) || hasGoal;
    }
    if (hasGoal) {
        activate(tile, kActiveSeed);
    }
}
