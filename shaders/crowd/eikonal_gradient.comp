#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require
// Turns converged travel times into the flow field that agents follow: for each node, the heading down the upwind
// gradient, and a code for the distance to the goal. Agents go on reading it while the next solve runs. A dispatch does
// one slice of the texels.
//
// Reads:  the travel times and the static costs.
// Writes: the flow fields of the four routes that were solved.

#include "shaders/crowd/eikonal.glsl"

layout(local_size_x = kTexelGroupSize) in;

layout(binding = 5, rgba16ui) uniform writeonly uimage2DArray flows;

// No ground costs less than 1, so a node on a gentler slope than this did not get its time from a neighbour.
const float kSlopeOfArrival = 0.7;

// The upwind difference along one axis, signed to point downhill.
vec4 descent(vec4 before, vec4 here, vec4 after) {
    vec4 drop = max(here - min(before, after), 0.0);
    return mix(drop, -drop, lessThan(before, after));
}

uint flowOf(uint kind, float time, vec2 downhill) {
    if (kind == kNodeBlocked || time >= kUnreached) {
        return (kind == kNodeBlocked ? kFlowBlocked : kFlowUnreachable) << 8u;
    }
    if (kind == kNodeExit || (kind >= kNodeSite && length(downhill) < kSlopeOfArrival)) {
        return kFlowArrived << 8u | (kind * 2u & 0xFFu);
    }
    uint heading = uint(round(atan(downhill.x, downhill.y + 1e-9) / kRadiansPerHeadingByte) + 256.0) & 0xFFu;
    float far = min(float(kFlowNearest) + kFlowCodesPerRootMetre * sqrt(time * solver.cellSize), float(kFlowFarthest));
    return (kind >= kNodeSite ? kFlowCrowdedSite : uint(far)) << 8u | heading;
}

void main() {
    if (gl_GlobalInvocationID.x >= state.count) {
        return;
    }
    int index = int(state.first + gl_GlobalInvocationID.x);
    ivec2 size = solver.tiles * ivec2(kTileTexels, kTileSide);
    ivec3 texel = ivec3(index % size.x, index / size.x % size.y, index / (size.x * size.y));

    vec4 here = imageLoad(times, texel);
    vec4 left = vec4(timesAt(texel - ivec3(1, 0, 0)).w, here.xyz);
    vec4 right = vec4(here.yzw, timesAt(texel + ivec3(1, 0, 0)).x);
    vec4 x = descent(left, here, right);
    vec4 y = descent(timesAt(texel - ivec3(0, 1, 0)), here, timesAt(texel + ivec3(0, 1, 0)));

    texel += batchOffset();
    uvec4 kind = imageLoad(staticCosts, texel);
    uvec4 flow;
    [[unroll]] for (int i = 0; i < 4; ++i) { flow[i] = flowOf(kind[i], here[i], vec2(x[i], y[i])); }
    imageStore(flows, texel, flow);
}
