#include "content/displacement_map.hpp"

#include "core/parallel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace froblins::content {
namespace {

constexpr float kUsualDepthPerHeight = 0.02F;
constexpr float kMostDistancePerHeight = 0.1F;
constexpr float kLeastUnstretchedReach = 1.0F / 64.0F; ///< Below it, 16 bits would hold under 2,048 levels
constexpr float kNormalisedReach = 0.1F;               ///< A map about 0.5 that goes this far was made to fill 0 to 1
constexpr float kLargestDisplacement = 1e20F;

/// True if only the red channel is used, as some tools write a scalar map.
bool isRedOnly(const Raster& raster) {
    bool redOnly = raster.floatingPoint && raster.hasColor();
    if (redOnly) {
        raster.forEachPixel([&](std::size_t, vec4 pixel) { redOnly &= pixel.g == 0.0F && pixel.b == 0.0F; });
    }
    return redOnly;
}

bool holdsVectors(const Raster& raster) {
    std::size_t unequal = 0;
    raster.forEachPixel([&](std::size_t, vec4 pixel) {
        unequal += std::abs(pixel.r - pixel.g) + std::abs(pixel.b - pixel.g) > 0.1F * std::abs(pixel.g) ? 1 : 0;
    });
    return unequal > raster.pixelCount() / 10;
}

/// Tools fill the space between charts with the midlevel or with 0, and a sculpt lies on both sides of its cage.
float guessMidlevel(std::span<const float> levels, float lowest, float highest) {
    constexpr std::size_t kMostProbes = 1U << 20U;
    const auto background = static_cast<std::ptrdiff_t>(levels.size() / 100 + 1);
    const std::ptrdiff_t zeros = lowest < 0.0F ? std::ranges::count(levels, 0.0F) : 0;
    const std::ptrdiff_t halves = std::ranges::count(levels, 0.5F);
    if (std::max(zeros, halves) >= background) {
        return halves > zeros ? 0.5F : 0.0F;
    }
    std::vector<float> probes;
    for (std::size_t at = 0; at < levels.size(); at += levels.size() / kMostProbes | 1U) {
        if (levels[at] != 0.0F && !std::isnan(levels[at])) {
            probes.push_back(levels[at]);
        }
    }
    if (probes.empty()) {
        return 0.0F;
    }
    const auto median = probes.begin() + std::ssize(probes) / 2;
    std::ranges::nth_element(probes, median);
    return *median >= 0.25F && (*median <= 0.75F || (lowest >= 0.0F && highest <= 1.0F)) ? 0.5F : 0.0F;
}

std::uint16_t toSixteenBits(float level) {
    return static_cast<std::uint16_t>(std::lround(65535.0 * std::clamp(level, 0.0F, 1.0F)));
}

} // namespace

DisplacementMap toDisplacementMap(const Raster& raster, std::optional<float> midlevel) {
    DisplacementMap map{.texels = GreyImage(raster.size.x, raster.size.y)};
    const std::span<std::uint16_t> texels = map.texels.cells();
    if (!raster.floatingPoint && midlevel.value_or(0.5F) == 0.5F) {
        raster.forEachPixel(
            [&](std::size_t at, vec4 pixel) { texels[at] = toSixteenBits(raster.level(raster.brightness(pixel))); });
        return map;
    }

    const bool redOnly = isRedOnly(raster);
    std::vector<float> levels(texels.size());
    float lowest = kInfinity;
    float highest = -kInfinity;
    raster.forEachPixel([&](std::size_t at, vec4 pixel) {
        const float level = raster.level(redOnly ? pixel.r : raster.brightness(pixel));
        levels[at] = std::abs(level) < kLargestDisplacement ? level : NAN;
        lowest = std::fmin(lowest, levels[at]);
        highest = std::fmax(highest, levels[at]);
    });
    const float middle = midlevel ? *midlevel : guessMidlevel(levels, lowest, highest);
    map.reach = std::max({highest - middle, middle - lowest, 0.0F});
    map.span = map.reach > 0.5F || (map.reach > 0.0F && map.reach < kLeastUnstretchedReach) ? 2.0F * map.reach : 1.0F;
    const bool normalised = middle == 0.5F && map.reach >= kNormalisedReach && map.reach <= 0.5F;
    map.mayHoldDistances = raster.floatingPoint && !normalised;
    std::ranges::transform(levels, texels.begin(), [&](float level) {
        return toSixteenBits(std::isnan(level) ? 0.5F : (level - middle) / map.span + 0.5F);
    });

    if (!midlevel) {
        map.assumptions.push_back(fmt::format("its values run from {:.4g} to {:.4g}, and {} is taken to move nothing",
                                              lowest, highest, middle));
    }
    if (raster.floatingPoint && !redOnly && holdsVectors(raster)) {
        map.assumptions.emplace_back("its channels differ, but vector displacement is not supported; their brightness "
                                     "moves the surface along its normal");
    }
    return map;
}

DisplacementMap readDisplacementMap(const Path& path, std::optional<float> midlevel) {
    const Raster raster = decodeRaster({readFile(path, kMaxImageFileBytes), path.string()});
    return toDisplacementMap(raster, midlevel);
}

GreyImage nextDisplacementLevel(const GreyImage& map) {
    constexpr std::array<std::uint32_t, 4> kTaps = {1, 3, 3, 1};
    GreyImage half(std::max(map.width() / 2, 1), std::max(map.height() / 2, 1));
    parallelFor(half.height(), [&](std::size_t row) {
        const auto y = static_cast<int>(row);
        const auto firstTap = [](int at, int from, int to) { return (2 * at + 1) * from / (2 * to) - 2; };
        std::vector<std::uint32_t> sums(map.width());
        for (int tap = 0; tap < 4; ++tap) {
            const std::uint16_t* source = &map.clamped(0, firstTap(y, map.height(), half.height()) + tap);
            for (int x = 0; x < map.width(); ++x) {
                sums[x] += kTaps[tap] * source[x];
            }
        }
        for (int x = 0; x < half.width(); ++x) {
            const int first = firstTap(x, map.width(), half.width());
            std::uint32_t sum = 32;
            for (int tap = 0; tap < 4; ++tap) {
                sum += kTaps[tap] * sums[glm::clamp(first + tap, 0, map.width() - 1)];
            }
            half(x, y) = static_cast<std::uint16_t>(sum / 64);
        }
    });
    return half;
}

float chooseDisplacementDepth(DisplacementMap& map, const DisplacementScale& scale) {
    if (scale.given) {
        return *scale.given * map.span;
    }
    if (map.mayHoldDistances && map.reach * scale.modelUnit <= kMostDistancePerHeight * scale.modelHeight) {
        map.assumptions.emplace_back("its values are taken as distances in the model's units");
        return scale.modelUnit * map.span;
    }
    if (map.mayHoldDistances) {
        map.assumptions.emplace_back("its values are too large for distances in the model's units, so it is given the "
                                     "usual depth");
    }
    return kUsualDepthPerHeight * scale.modelHeight;
}

} // namespace froblins::content
