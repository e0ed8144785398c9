#include "content/land/heights/voids.hpp"

#include <algorithm>
#include <array>

#include "content/heightfield.hpp"
#include "core/log.hpp"

namespace froblins::content {

bool isCustomaryNoData(float value) {
    // -10000 is black in Terrain-RGB.
    constexpr std::array kValues = {-9999.0F, -10000.0F, -32767.0F, -32768.0F, -99999.0F, -999999.0F, -2147483648.0F};
    return value <= kValues.front() && std::ranges::count(kValues, value) > 0;
}

std::optional<float> undeclaredNoData(const Grid<float>& samples) {
    constexpr float kLeastGap = 1000.0F;
    constexpr float kDeepestTrench = -12000.0F;
    float lowest = kInfinity;
    float nextLowest = kInfinity;
    for (const float sample : samples.cells()) {
        if (sample < lowest) {
            nextLowest = std::exchange(lowest, sample);
        } else if (sample > lowest && sample < nextLowest) {
            nextLowest = sample;
        }
    }
    const bool apart = nextLowest > std::max(lowest + kLeastGap, kDeepestTrench);
    return isCustomaryNoData(lowest) && apart ? std::optional(lowest) : std::nullopt;
}

void markVoids(Grid<float>& samples, std::optional<float> declared, const HeightmapOptions& options, const Path& file) {
    if (!options.hasVoids) {
        return;
    }
    std::optional<float> noData = options.noData ? options.noData : declared;
    if (!noData) {
        noData = undeclaredNoData(samples);
        if (!noData) {
            return;
        }
        log::warning(R"({}: {:.0f} is taken to mean "no data", and is filled from the land around it; )"
                     R"("heightmap_no_data" in a scene file overrides this)",
                     file.string(), *noData);
    }
    std::ranges::replace(samples.cells(), *noData, NAN);
}

// Each void is filled from a copy of half the size, itself filled in the same way.
void fillVoids(Grid<float>& samples) {
    if (std::ranges::none_of(samples.cells(), isVoid)) {
        return;
    }
    Grid<float> half(divideRoundingUp(samples.width(), 2), divideRoundingUp(samples.height(), 2));
    for (int y = 0; y < half.height(); ++y) {
        for (int x = 0; x < half.width(); ++x) {
            vec2 sum{};
            for (int corner = 0; corner < 4; ++corner) {
                const float value = samples.clamped(2 * x + corner % 2, 2 * y + corner / 2);
                sum += isVoid(value) ? vec2(0.0F) : vec2(value, 1.0F);
            }
            half(x, y) = sum.y > 0.0F ? sum.x / sum.y : NAN;
        }
    }
    fillVoids(half);
    for (int y = 0; y < samples.height(); ++y) {
        for (int x = 0; x < samples.width(); ++x) {
            if (isVoid(samples(x, y))) {
                samples(x, y) = bilinear(half, 0.5F * vec2(x, y) - 0.25F);
            }
        }
    }
}

} // namespace froblins::content
