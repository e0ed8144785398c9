// Noise for the bakes. With a `period`, in cells, it tiles.
#ifndef FROBLINS_NOISE_GLSL
#define FROBLINS_NOISE_GLSL

#include "shaders/common/random.glsl"

const vec2 kNoPeriod = vec2(16384.0);

// From 1 down to 0. smoothstep() is undefined with its edges swapped.
float fadeOut(float start, float end, float value) {
    return 1.0 - smoothstep(start, end, value);
}

// Four random numbers from 0 to 1.
vec4 randomOfCell(vec2 cell, vec2 period) {
    uvec2 wrapped = uvec2(cell - period * floor((cell + 0.5) / period));
    return unpackUnorm4x8(hash32(wrapped.x * 0x9E3779B1u + wrapped.y * 0x85EBCA6Bu + uint(period.x)));
}

float cornerSlope(vec2 cell, vec2 corner, vec2 t, vec2 period) {
    return dot(2.0 * randomOfCell(cell + corner, period).xy - 1.0, t - corner);
}

// Gradient noise, within about -1 to 1.
float noise(vec2 at, vec2 period) {
    vec2 cell = floor(at);
    vec2 t = at - cell;
    vec2 blend = t * t * (3.0 - 2.0 * t);
    float top = mix(cornerSlope(cell, vec2(0, 0), t, period), cornerSlope(cell, vec2(1, 0), t, period), blend.x);
    float bottom = mix(cornerSlope(cell, vec2(0, 1), t, period), cornerSlope(cell, vec2(1, 1), t, period), blend.x);
    return 2.0 * mix(top, bottom, blend.y);
}

// `cells` across the unit square, which tiles.
float tilingNoise(vec2 uv, vec2 cells) {
    return noise(uv * cells, cells);
}

struct Cell {
    vec2 offset;  // from the nearest of a jittered grid of points, in cells
    float border; // how much further the second nearest is
    vec4 random;
};

Cell tilingCells(vec2 uv, vec2 cells) {
    vec2 at = uv * cells;
    Cell nearest = Cell(vec2(0.0), 0.0, vec4(0.0));
    vec2 distances = vec2(9.0);
    for (int neighbour = 0; neighbour < 9; ++neighbour) {
        vec2 cell = floor(at) + vec2(neighbour % 3 - 1, neighbour / 3 - 1);
        vec4 random = randomOfCell(cell, cells);
        vec2 offset = at - cell - 0.1 - 0.8 * random.xy;
        float range = length(offset);
        if (range < distances.x) {
            nearest = Cell(offset, 0.0, fract(random * 7.3 + random.wzyx));
        }
        distances = vec2(min(distances.x, range), max(distances.x, min(distances.y, range)));
    }
    nearest.border = distances.y - distances.x;
    return nearest;
}

#endif
