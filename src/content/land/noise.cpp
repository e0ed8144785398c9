#include "content/land/noise.hpp"

#include <cmath>

#include "core/random.hpp"

namespace froblins::content {
namespace {

/// Turns each octave against the last, so that their lattices never line up.
vec2 nextOctave(vec2 at) {
    return {1.6F * at.x - 1.2F * at.y + 17.3F, 1.2F * at.x + 1.6F * at.y + 5.9F};
}

float cornerSlope(ivec2 corner, vec2 offset) {
    const std::uint32_t bits = hash32(static_cast<std::uint32_t>(corner.x) * 0x9E3779B1U + corner.y * 0x85EBCA6BU);
    const vec2 gradient = vec2(bits & 0xFFFFU, bits >> 16U) / 32767.5F - 1.0F;
    return glm::dot(gradient, offset);
}

} // namespace

float noise(vec2 at) {
    constexpr float kFarNegative = 65536.0F; // Truncating a positive number is much faster than std::floor
    const ivec2 cell = ivec2(glm::dvec2(at) + double{kFarNegative}) - static_cast<int>(kFarNegative);
    const vec2 t = at - vec2(cell);
    const vec2 blend = t * t * t * (t * (t * 6.0F - 15.0F) + 10.0F);
    const auto corner = [&](int x, int y) { return cornerSlope(cell + ivec2(x, y), t - vec2(x, y)); };
    return 2.0F * glm::mix(glm::mix(corner(0, 0), corner(1, 0), blend.x), glm::mix(corner(0, 1), corner(1, 1), blend.x),
                           blend.y);
}

float fractalNoise(vec2 at, int octaves) {
    float sum = 0.0F;
    float strength = 1.0F;
    for (int octave = 0; octave < octaves; ++octave) {
        sum += strength * noise(at);
        strength *= 0.5F;
        at = nextOctave(at);
    }
    return sum;
}

// Musgrave's ridged multifractal: each octave is weighted by the one before, so peaks are rough and valleys smooth.
float ridgedNoise(vec2 at, float spacing) {
    constexpr float kFinestSpacing = 0.5F;
    constexpr int kMostOctaves = 7;
    float sum = 0.0F;
    float strength = 0.56F;
    float weight = 1.0F;
    for (int octave = 0; octave < kMostOctaves && spacing < kFinestSpacing; ++octave) {
        const float value = noise(at);
        const float crest = 1.0F - std::sqrt(value * value + spacing * spacing);
        const float signal = crest * crest * weight;
        sum += strength * signal * glm::smoothstep(kFinestSpacing, 0.5F * kFinestSpacing, spacing);
        weight = glm::clamp(1.5F * signal, 0.0F, 1.0F);
        strength *= 0.47F;
        spacing *= 2.0F;
        at = nextOctave(at);
    }
    return sum;
}

} // namespace froblins::content
