#include "render/tessellation/near_limit.hpp"

#include <algorithm>
#include <cmath>

#include "shaders/render/tessellation/patches.h"

namespace froblins::render {
namespace {

/// Under a triangle budget, only as many are near as can each have this many times their cage.
constexpr std::uint32_t kLeastAmplification = 3;

/// Of each patch, when `count` characters are near. Instanced patterns, where they stand in, make no more.
std::uint64_t uniformTriangles(const Settings& settings, std::uint32_t count) {
    std::uint32_t segments = settings.tessLevel;
    if (settings.tess == TessMode::Budget) { // whose fractional spacing rounds up to an odd number
        segments = std::min(divideRoundingUp(settings.budgetCharacters * segments, count), segments) | 1U;
    }
    return shared::tessellatedTriangles(3 * segments, segments);
}

} // namespace

std::uint32_t affordableNearCharacters(const Settings& settings, std::uint32_t patchCount, std::uint32_t capacity) {
    if (settings.tess == TessMode::Off) {
        return capacity;
    }
    if (isUniform(settings.tess)) {
        std::uint32_t count = std::min(capacity, 1U);
        while (count < capacity &&
               uniformTriangles(settings, count + 1) * patchCount * (count + 1) <= kMostUniformTriangles) {
            ++count;
        }
        return count;
    }
    const std::uint32_t cages = settings.triangleBudget / patchCount;
    const std::uint32_t amplified = std::max(cages / kLeastAmplification, std::min(cages, 1U));
    return std::min(capacity, settings.lod == LodMode::Near ? cages : amplified);
}

} // namespace froblins::render
