#pragma once

#include <cmath>

#include "core/math.hpp"

namespace froblins::content {

/// Noise has a relative roughness of 2, and real land of under 0.2.
inline constexpr double kRoughestLand = 1.0;

struct Roughness {
    double steps = 0.0; ///< The sum of squared differences between neighbours
    /// Their mean over the samples' variance, which no change of unit affects. Level ground proves nothing, so it
    /// counts as the roughest land.
    double relative = kRoughestLand;
};

/// Measures about `rows` rows, evenly spread, of the grid whose samples `sampleAt(index)` gives. NaN is left out.
template <typename SampleAt>
Roughness measureRoughness(ivec2 size, SampleAt sampleAt, int rows = 256) {
    Roughness roughness;
    double pairs = 0.0;
    double count = 0.0;
    double origin = NAN; // Sums about the first sample keep their precision
    double sum = 0.0;
    double squares = 0.0;
    for (int y = 0; y < size.y; y += divideRoundingUp(size.y, rows)) {
        double left = NAN;
        for (int x = 0; x < size.x; ++x) {
            const std::size_t index = static_cast<std::size_t>(y) * size.x + x;
            const double here = sampleAt(index);
            const double below = y + 1 < size.y ? sampleAt(index + size.x) : NAN;
            for (const double step : {here - left, here - below}) {
                if (!std::isnan(step)) {
                    roughness.steps += step * step;
                    pairs += 1.0;
                }
            }
            left = here;
            if (!std::isnan(here)) {
                origin = std::isnan(origin) ? here : origin;
                sum += here - origin;
                squares += (here - origin) * (here - origin);
                count += 1.0;
            }
        }
    }
    if (roughness.steps > 0.0 && squares > 0.0) {
        roughness.relative = roughness.steps / pairs / (squares / count - (sum / count) * (sum / count));
    }
    return roughness;
}

} // namespace froblins::content
