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

layout(binding = 5, rgba16ui) uniform readonly uimage2DArray flows;
layout(binding = 7) uniform sampler2D congestion; // see congestion.comp

// With these, the heart of a jam costs two to three times as much as open ground.
const float kLinearSurcharge = 4.0;
const float kQuadraticSurcharge = 0.0;
const float kAgainst = 0.0;
const float kChirality = 0.0;
const float kCap = 0.15;
const float kAgainstCap = 0.5;
const float kWith = 1.0;
const float kCrowdedSiteMetres = 14.0; // A unit of surcharge on a site is worth a walk this long to an emptier one
const float kHazardSurcharge = 24.0;

// Congestion is smooth, so two samples serve a texel's four nodes.
vec4 surchargeOf(ivec2 texel, vec2 way) {
    vec2 first = vec2(4 * texel.x, texel.y) + 0.5;
    vec4 left = textureLod(congestion, first / vec2(solver.nodes), 0.0);
    vec4 right = textureLod(congestion, (first + vec2(3.0, 0.0)) / vec2(solver.nodes), 0.0);
    const vec4 kAlong = vec4(0.0, 1.0, 2.0, 3.0) / 3.0;
    vec4 slow = mix(left.xxxx, right.xxxx, kAlong);
    vec4 hazard = mix(left.yyyy, right.yyyy, kAlong);
    vec2 side = vec2(-way.y, way.x);
    vec4 with = mix(vec4(dot(left.zw, way)), vec4(dot(right.zw, way)), kAlong);
    vec4 across = mix(vec4(dot(left.zw, side)), vec4(dot(right.zw, side)), kAlong);
    vec4 against = max(kWith * slow * dot(way, way) - with + kChirality * across, 0.0);
    slow = min(slow, kCap);
    against = min(against, kAgainstCap);
    return slow * (kLinearSurcharge + kQuadraticSurcharge * slow) + kAgainst * against + kHazardSurcharge * hazard * hazard;
}

vec2 lastWayAt(ivec3 texel) {
    uvec4 four = imageLoad(flows, texel);
    uint flow = min(four.x, four.w) >> 8u > kFlowCrowdedSite ? min(four.x, four.w) : 0xFFFFu;
    float heading = float(flow & 0xFFu) * kRadiansPerHeadingByte;
    return flow >> 8u <= kFlowFarthest ? vec2(sin(heading), cos(heading)) : vec2(0.0);
}

// Returns whether the texel holds part of the goal.
bool resetTexel(ivec3 texel, ivec3 batch) {
    uvec4 kind = imageLoad(staticCosts, texel + batch);
    vec4 surcharge = surchargeOf(texel.xy, lastWayAt(texel + batch));

    bvec4 isGoal = greaterThanEqual(kind, uvec4(kNodeExit));
    vec4 cost = mix(vec4(kind) / float(kNodeUnitCost), vec4(1.0), isGoal) + surcharge;
    uvec4 code = min(uvec4(sqrt(max(cost - 1.0, 0.0)) * kCostCodeScale + 0.5), kBlockedCostCode - 1u);
    imageStore(costs, texel, mix(code, uvec4(kBlockedCostCode), equal(kind, uvec4(kNodeBlocked))));

    // A site's nodes start above zero by their congestion, so that routes lead on to where there is room to work.
    vec4 start = mix(surcharge * kCrowdedSiteMetres / solver.cellSize, vec4(0.0), equal(kind, uvec4(kNodeExit)));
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
