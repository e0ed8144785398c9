// Erosion without a simulation: ridges and gullies that run down a slope. Each octave follows the slope that the
// octaves before it have left, so small gullies branch off large ones. The heightfield takes the large octaves, and the
// ground's maps those that are too fine for it.
#ifndef FROBLINS_GULLIES_H
#define FROBLINS_GULLIES_H

#include "shaders/common/shared.h"
#ifdef __cplusplus
#include "core/random.hpp"
#else
#include "shaders/common/random.glsl"
#endif

SHARED_BEGIN

// In the standard valley's metres; each further octave is half as wide.
SHARED_CONST float kWidestGullies = 96.0f;
// A gully's depth, as a share of its width, on a steep slope.
SHARED_CONST float kGullyDepth = 0.085f;
// An octave fades from the heightfield as its width falls between these numbers of samples.
SHARED_CONST float kLeastGullySamples = 2.6f;
SHARED_CONST float kFullGullySamples = 5.2f;

// Returns the height to add, and then the gradient. Stripes around jittered points are summed as phasors, whose angle
// gives a triangular wave with sharp crests and beds.
SHARED_FUNCTION vec3 gulliesAt(vec2 ground, vec2 gradient, float width) {
    const float kReachSquared = 1.5625f;
    float slope = length(gradient) + 1e-5f;
    vec2 across = vec2(gradient.y, -gradient.x) / slope;
    vec2 at = ground / width;
    vec2 phasor = vec2(0.0f);
    for (int neighbour = 0; neighbour < 9; ++neighbour) {
        ivec2 cell = ivec2(floor(at)) + ivec2(neighbour % 3 - 1, neighbour / 3 - 1);
        uint bits = hash32(uint(cell.x) * 0x9E3779B1u + uint(cell.y) * 0x85EBCA6Bu);
        vec2 offset = at - vec2(cell) - 0.25f - vec2(bits & 0xFFFFu, bits >> 16u) / 131072.0f;
        float weight = dot(offset, offset) < kReachSquared ? 1.0f - dot(offset, offset) / kReachSquared : 0.0f;
        phasor += weight * weight * weight * cos(2.0f * kPi * dot(offset, across) - vec2(0.0f, 0.5f * kPi));
    }
    vec2 wave = phasor / (dot(abs(phasor), vec2(1.0f)) + 0.25f);
    float depth = kGullyDepth * slope * slope / (slope * slope + 0.12f);
    float flank = wave.y / (length(vec2(wave.y, 0.15f)));
    return depth * vec3(width * wave.x, -3.5f * flank * across);
}

SHARED_END

#endif
