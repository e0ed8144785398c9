#include "content/land/landform.hpp"

#include <algorithm>
#include <cmath>

#include "content/land/noise.hpp"
#include "core/parallel.hpp"
#include "shaders/common/gullies.h"

namespace froblins::content {
namespace {

using shared::kPatchCells;

constexpr float kStandardSide = 150.0F;  ///< Metres: the world for which the lengths below are given
constexpr float kMountainReach = 640.0F; ///< Metres from the world's edge to the heightfield's
constexpr int kMarginSamples = 256;
constexpr float kFinestSpacing = 0.36F; ///< Metres
constexpr float kBaseSamples = 928.0F * 928.0F;
constexpr float kSamplesPerAgent = 3.4F; ///< Each costs the renderer about 21 bytes

/// A heightfield of zeros whose even samples cover the world.
Heightfield layOut(vec2 worldSize, float spacing, int margin) {
    const ivec2 cells = glm::max(ivec2(glm::ceil(worldSize / (spacing * kPatchCells) - 1e-3F)), 1) * kPatchCells;
    const auto marginSamples = static_cast<float>(margin);
    const float reach = kMountainReach * landscapeScale(worldSize) / spacing;
    return {.heights = Grid<float>(cells.x + 2 * margin + 1, cells.y + 2 * margin + 1),
            .origin = 0.5F * (worldSize - spacing * vec2(cells)) - spacing * marginSamples,
            .spacing = spacing,
            .margin = margin,
            .stretch = std::max(reach - marginSamples, 0.0F) / (marginSamples * marginSamples)};
}

/// The finest spacing at which the world and its margin fit in the samples that a crowd of this size may have.
float affordableSpacing(vec2 worldSize, std::uint32_t agents) {
    const float samples = kBaseSamples + kSamplesPerAgent * static_cast<float>(agents);
    const auto samplesAt = [&](float spacing) {
        const vec2 sides = worldSize / spacing + 2.0F * kMarginSamples;
        return std::max(sides.x, sides.y) > 4000.0F ? kInfinity : sides.x * sides.y;
    };
    float spacing = kFinestSpacing;
    while (samplesAt(spacing) > samples) {
        spacing *= 1.02F;
    }
    const float longSide = std::max(worldSize.x, worldSize.y);
    return std::max(kFinestSpacing,
                    longSide / (kPatchCells * std::max(std::floor(longSide / (spacing * kPatchCells)), 1.0F)));
}

/// Wooded foothills, then ranges that climb with distance. All lengths are in the standard valley's metres.
float mountainHeight(vec2 ground, float outside, float spacing) {
    constexpr float kRangeWidth = 270.0F;
    const auto massif = [&](vec2 point, float finest) {
        const vec2 at = point / kRangeWidth + vec2(3.7F, 8.2F);
        const vec2 bent = at + 0.13F * vec2(noise(1.7F * at + 31.0F), noise(1.7F * at - 12.0F));
        const float ranges =
            52.0F * glm::smoothstep(10.0F, 190.0F, outside) + 135.0F * glm::smoothstep(130.0F, 500.0F, outside);
        return ranges * (0.08F + ridgedNoise(bent, finest / kRangeWidth));
    };
    const float foothills = glm::smoothstep(0.0F, 60.0F, outside) * (9.0F + 5.0F * fractalNoise(ground / 47.0F, 3));
    return foothills + eroded([&](vec2 point) { return massif(point, 17.0F); }, ground, spacing);
}

Grid<float> transposed(const Grid<float>& grid) {
    Grid<float> result(grid.height(), grid.width());
    for (int y = 0; y < grid.height(); ++y) {
        for (int x = 0; x < grid.width(); ++x) {
            result(y, x) = grid(x, y);
        }
    }
    return result;
}

/// Resamples each row through a Gaussian wide enough for both the old samples and the new.
Grid<float> resampleRows(const Grid<float>& source, int width) {
    const float step = static_cast<float>(source.width() - 1) / static_cast<float>(width - 1);
    const float sigma = std::max(1.0F, 1.3F * step);
    const int reach = static_cast<int>(std::ceil(3.5F * sigma));
    Grid<float> result(width, source.height());
    std::vector<float> weights(2 * reach + 1);
    for (int x = 0; x < width; ++x) {
        const float centre = step * static_cast<float>(x);
        const int first = static_cast<int>(std::round(centre)) - reach;
        float total = 0.0F;
        for (int tap = 0; tap <= 2 * reach; ++tap) {
            const float offset = (static_cast<float>(first + tap) - centre) / sigma;
            total += weights[tap] = std::exp(-0.5F * offset * offset);
        }
        for (int y = 0; y < source.height(); ++y) {
            // Summing differences keeps level ground exactly level.
            const float base = source.clamped(first + reach, y);
            float sum = 0.0F;
            for (int tap = 0; tap <= 2 * reach; ++tap) {
                sum += weights[tap] * (source.clamped(first + tap, y) - base);
            }
            result(x, y) = base + sum / total;
        }
    }
    return result;
}

/// The relief at which three quarters of the land can be walked on, for heights from 0 to 1. Level sea does not count.
float walkableRelief(const Grid<float>& heights, vec2 spacing) {
    std::vector<float> slopes;
    for (int y = 1; y < heights.height(); ++y) {
        for (int x = 1; x < heights.width(); ++x) {
            const vec2 rise = heights(x, y) - vec2(heights(x - 1, y), heights(x, y - 1));
            if (const float slope = glm::length(rise / spacing); slope > 1e-5F) {
                slopes.push_back(slope);
            }
        }
    }
    if (slopes.empty()) {
        return 0.0F;
    }
    const auto typical = slopes.begin() + std::ssize(slopes) * 3 / 4;
    std::ranges::nth_element(slopes, typical);
    return 0.85F * kSteepestWalk / *typical;
}

} // namespace

float eroded(const Landform& smooth, vec2 ground, float spacing) {
    constexpr float kStep = 2.0F; // Metres
    constexpr float kFinestGullies = 5.0F;
    float height = smooth(ground);
    vec2 gradient = (vec2(smooth(ground + vec2(kStep, 0.0F)), smooth(ground + vec2(0.0F, kStep))) - height) / kStep;
    const float least = std::max(shared::kLeastGullySamples * spacing, kFinestGullies);
    for (int octave = 0; shared::kWidestGullies > std::ldexp(least, octave); ++octave) {
        const float width = std::ldexp(shared::kWidestGullies, -octave);
        const vec3 change = shared::gulliesAt(ground, gradient, width) *
                            glm::smoothstep(shared::kLeastGullySamples, shared::kFullGullySamples, width / spacing);
        height += change.x;
        gradient += vec2(change.y, change.z);
    }
    return height;
}

float landscapeScale(vec2 worldSize) {
    return std::pow(std::max(std::max(worldSize.x, worldSize.y) / kStandardSide, 1.0F), 0.9F);
}

Heightfield sampleLandform(const Landform& landform, vec2 worldSize, std::uint32_t agents, Surroundings surroundings) {
    constexpr float kLandformReach = 45.0F; // Metres outside the world over which its own landform fades away
    Heightfield terrain = layOut(worldSize, affordableSpacing(worldSize, agents), kMarginSamples);
    const shared::SampleGrid grid = terrain.grid();
    const float scale = landscapeScale(worldSize);
    parallelFor(terrain.heights.height(), [&](std::size_t row) {
        const auto y = static_cast<int>(row);
        for (int x = 0; x < terrain.heights.width(); ++x) {
            const vec2 ground = shared::groundOfSample(grid, vec2(x, y));
            const float outside = glm::distance(ground, glm::clamp(ground, vec2(0.0F), worldSize)) / scale;
            float& height = terrain.heights(x, y);
            if (outside < 2.0F * kLandformReach) {
                height = landform(ground) * glm::smoothstep(2.0F * kLandformReach, 0.3F * kLandformReach, outside);
            }
            if (outside > 0.0F && surroundings == Surroundings::Mountains) {
                const float spacing = glm::length(shared::spacingAtSample(grid, vec2(x, y))) * 0.7F;
                height += scale * mountainHeight((ground - 0.5F * worldSize) / scale, outside, spacing / scale);
            }
        }
    });
    return terrain;
}

Heightfield levelGround(vec2 worldSize) {
    return layOut(worldSize, std::max(2.0F * std::max(worldSize.x, worldSize.y) / kPatchCells, kFinestSpacing),
                  kPatchCells);
}

Landform fitHeightmap(const Grid<float>& samples, vec2 worldSize, float relief) {
    constexpr float kSpacing = 0.6F;    // Metres
    constexpr float kMostRelief = 0.2F; // Of the world's side
    const ivec2 size = glm::clamp(ivec2(worldSize / kSpacing), 2, 1536);
    Grid<float> heights = transposed(resampleRows(transposed(resampleRows(samples, size.x)), size.y));
    const auto [lowest, highest] = std::ranges::minmax(heights.cells());
    for (float& height : heights.cells()) {
        height = highest > lowest ? (height - lowest) / (highest - lowest) : 0.0F;
    }
    const vec2 last(size - 1);
    const vec2 spacing = worldSize / last;
    if (relief <= 0.0F) {
        relief = std::min(walkableRelief(heights, spacing), kMostRelief * std::sqrt(worldSize.x * worldSize.y));
    }
    return [heights = std::move(heights), last, spacing, relief](vec2 ground) {
        // Mirrored beyond its edges, where it fades into the foothills.
        const vec2 folded = last - glm::abs(glm::mod(ground / spacing, 2.0F * last) - last);
        return relief * bilinear(heights, folded);
    };
}

} // namespace froblins::content
