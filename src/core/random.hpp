#pragma once

#include <cstdint>

namespace froblins {

/// Scrambles an integer with the PCG output permutation. shaders/common/random.glsl computes the same values.
constexpr std::uint32_t hash32(std::uint32_t value) {
    const std::uint32_t state = value * 747796405U + 2891336453U;
    const std::uint32_t word = ((state >> ((state >> 28U) + 4U)) ^ state) * 277803737U;
    return (word >> 22U) ^ word;
}

/// Maps random bits to [0, 1).
constexpr float unitFloat(std::uint32_t bits) {
    return static_cast<float>(bits >> 8U) * 0x1p-24F;
}

/// Seeded random numbers that, unlike the standard distributions, are the same with every library.
class Random {
public:
    explicit constexpr Random(std::uint32_t seed) : key_(hash32(seed)) {}

    constexpr std::uint32_t bits() { return hash32(hash32(counter_++) ^ key_); }
    constexpr std::uint32_t below(std::uint32_t limit) {
        return static_cast<std::uint32_t>((std::uint64_t{bits()} * limit) >> 32U);
    }
    constexpr float uniform(float low = 0.0F, float high = 1.0F) { return low + (high - low) * unitFloat(bits()); }

private:
    std::uint32_t key_;
    std::uint32_t counter_ = 0;
};

} // namespace froblins
