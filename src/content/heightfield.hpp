#pragma once

#include "core/grid.hpp"

namespace froblins::content {

/// The ground's height in metres. Sample (i, j) lies at `origin + spacing * (i, j)`; the edge values go on forever.
/// It may reach past the world, so that mountains can close the horizon.
struct Heightfield {
    Grid<float> heights{2, 2};
    vec2 origin{};
    float spacing = 1.0F;

    /// Interpolates bilinearly.
    float heightAt(vec2 ground) const {
        const vec2 at = (ground - origin) / spacing;
        const ivec2 cell(glm::floor(at));
        const vec2 t = at - vec2(cell);
        const auto row = [&](int y) {
            return glm::mix(heights.clamped(cell.x, y), heights.clamped(cell.x + 1, y), t.x);
        };
        return glm::mix(row(cell.y), row(cell.y + 1), t.y);
    }
};

} // namespace froblins::content
