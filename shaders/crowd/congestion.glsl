// What crowds and hazards add to the cost of the ground, kept for each bin.
#include "shaders/crowd/crowd.h"

// x: the share of the ground that slow bodies cover, averaged over time; y: the surcharge for hazards.
layout(binding = 0, r32ui) uniform uimage2D congestion;

vec2 congestionOfBin(ivec2 bin) {
    return unpackHalf2x16(imageLoad(congestion, clamp(bin, ivec2(0), crowd.bins - 1)).x);
}

vec2 congestionAt(vec2 position) {
    vec2 at = position / crowd.binSize - 0.5;
    ivec2 bin = ivec2(floor(at));
    vec2 t = at - vec2(bin);
    return mix(mix(congestionOfBin(bin), congestionOfBin(bin + ivec2(1, 0)), t.x),
               mix(congestionOfBin(bin + ivec2(0, 1)), congestionOfBin(bin + ivec2(1, 1)), t.x), t.y);
}
