#pragma once

#include "core/grid.hpp"
#include "shaders/common/sample_grid.h"

namespace froblins::content {

/// Interpolates between a grid's cells, whose edge values go on forever.
inline float bilinear(const Grid<float>& grid, vec2 at) {
    const ivec2 cell(glm::floor(at));
    const vec2 t = at - vec2(cell);
    const auto row = [&](int y) { return glm::mix(grid.clamped(cell.x, y), grid.clamped(cell.x + 1, y), t.x); };
    return glm::mix(row(cell.y), row(cell.y + 1), t.y);
}

/// The ground's height in metres. Over the world, sample (i, j) lies at `origin + spacing * (i, j)`.
/// A margin of ever sparser samples may surround those, so that mountains can close the horizon.
struct Heightfield {
    Grid<float> heights{2, 2};
    vec2 origin{};
    float spacing = 1.0F;
    int margin = 0;       ///< Samples on each side
    float stretch = 0.0F; ///< See shared::SampleGrid

    shared::SampleGrid grid() const {
        return {origin, spacing, stretch, vec2(ivec2(margin)), vec2(heights.size() - 1 - margin)};
    }
    vec2 groundOf(vec2 sample) const { return shared::groundOfSample(grid(), sample); }
    vec2 sampleOf(vec2 ground) const { return shared::sampleOfGround(grid(), ground); }

    float heightAt(vec2 ground) const { return bilinear(heights, sampleOf(ground)); }
    vec3 pointAt(vec2 ground, float above = 0.0F) const { return {ground.x, heightAt(ground) + above, ground.y}; }

    /// Calls `visit` with each sample that may lie within `reach` metres along both axes, and with where it lies.
    template <typename Visit>
    void forSamplesAround(vec2 centre, float reach, Visit visit) const {
        const ivec2 first = glm::max(ivec2(sampleOf(centre - reach)), 0);
        const ivec2 last = glm::min(ivec2(sampleOf(centre + reach)) + 1, heights.size() - 1);
        for (ivec2 sample = first; sample.y <= last.y; ++sample.y) {
            for (sample.x = first.x; sample.x <= last.x; ++sample.x) {
                visit(sample, groundOf(sample));
            }
        }
    }

    /// Metres of rise for each metre along x and along y, measured over `reach` metres to each side.
    vec2 gradientAt(vec2 ground, float reach) const {
        const auto rise = [&](vec2 step) { return heightAt(ground + step) - heightAt(ground - step); };
        return vec2(rise({reach, 0.0F}), rise({0.0F, reach})) / (2.0F * reach);
    }
};

} // namespace froblins::content
