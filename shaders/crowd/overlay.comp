#version 460
#extension GL_GOOGLE_include_directive : require
// Paints the ground for the debug views, in sRGB: a route's bands of equal travel time, the congestion and hazards
// that bend the routes, or the bins and how full they are.
//
// Reads:  a flow field, the congestion map, or the bins' starts.
// Writes: a picture that spans the world.

const int kBinsBinding = 1;

#include "shaders/crowd/bins.glsl"
#include "shaders/crowd/route.h"

layout(local_size_x = 8, local_size_y = 8) in;

layout(binding = 4) uniform sampler2D congestion; // see congestion.comp
layout(binding = 5) uniform usampler2DArray flows;
layout(binding = 6, rgba8) uniform writeonly image2D picture;
layout(push_constant) uniform Choice {
    uint overlay; // crowd::Overlay
    uint route;
    float nodeShift; // in cells: a half if the route's nodes are corners
};

const vec3 kEmpty = vec3(0.10, 0.12, 0.18);

vec3 heat(float t) {
    vec3 cool = mix(vec3(0.16, 0.22, 0.55), vec3(0.10, 0.72, 0.62), smoothstep(0.0, 0.35, t));
    vec3 warm = mix(cool, vec3(0.98, 0.86, 0.25), smoothstep(0.3, 0.65, t));
    return mix(warm, vec3(0.92, 0.20, 0.14), smoothstep(0.6, 1.0, t));
}

vec3 fieldColor(vec2 position) {
    ivec2 node = min(ivec2(position / crowd.cellSize + nodeShift), crowd.cells - 1);
    uint code = texelFetch(flows, ivec3(node.x / 4, node.y, route), 0)[node.x % 4] >> 8u;
    if (code <= kFlowCrowdedSite || code >= kFlowBlocked) {
        return code == kFlowBlocked ? kEmpty : code == kFlowUnreachable ? vec3(0.4, 0.1, 0.3) : vec3(1.0);
    }
    float farthest = kFlowCodesPerRootMetre * sqrt(1.3 * min(max(crowd.worldSize.x, crowd.worldSize.y), 300.0));
    return heat(1.0 - float(code) / farthest) * (code / 3u % 2u == 0u ? 1.0 : 0.72);
}

vec3 densityColor(vec2 position) {
    vec4 here = textureLod(congestion, position / (vec2(crowd.cells) * crowd.cellSize), 0.0);
    vec3 crowded = mix(kEmpty, heat(here.x / 0.5), smoothstep(0.0, 0.05, here.x));
    return mix(crowded, vec3(0.85, 0.25, 0.9), 0.7 * here.y);
}

vec3 binColor(vec2 position) {
    ivec2 bin = binAt(position);
    float count = float(binStart(binNumber(bin) + 1u) - binStart(binNumber(bin)));
    vec3 color = count == 0.0 ? 2.0 * kEmpty : heat(count / (4.0 * crowd.binSize.x * crowd.binSize.y));
    return color * ((bin.x + bin.y) % 2 == 0 ? 1.0 : 0.78);
}

void main() {
    ivec2 pixel = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(pixel, imageSize(picture)))) {
        vec2 position = (vec2(pixel) + 0.5) / vec2(imageSize(picture)) * crowd.worldSize;
        vec3 color = overlay == 0u ? fieldColor(position) : overlay == 1u ? densityColor(position) : binColor(position);
        imageStore(picture, pixel, vec4(color, 1.0));
    }
}
