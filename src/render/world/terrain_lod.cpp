#include "render/world/terrain_lod.hpp"

#include <algorithm>
#include <cmath>

#include "core/parallel.hpp"

namespace froblins::render {
namespace {

using shared::kPatchCells;

constexpr float kGentleSlope = 0.5F; ///< ground_color.comp paints no rock on less, inside the world

/// How far the samples stray from a grid of every `step`th: between their worst and their typical distance.
float errorAtStep(const Grid<float>& heights, ivec2 corner, int step) {
    float worst = 0.0F;
    float squares = 0.0F;
    for (int y = 0; y <= kPatchCells; ++y) {
        for (int x = 0; x <= kPatchCells; ++x) {
            const ivec2 cell = glm::min(ivec2(x, y) / step * step, kPatchCells - step);
            const vec2 t = vec2(ivec2(x, y) - cell) / static_cast<float>(step);
            const ivec2 at = corner + cell;
            const auto row = [&](int rowY) { return glm::mix(heights(at.x, rowY), heights(at.x + step, rowY), t.x); };
            const float error =
                std::abs(glm::mix(row(at.y), row(at.y + step), t.y) - heights(corner.x + x, corner.y + y));
            worst = std::max(worst, error);
            squares += error * error;
        }
    }
    return 0.5F * (worst + std::sqrt(squares) / (kPatchCells + 1));
}

/// The level at which a patch's error falls to `allowed`.
float levelFor(const std::array<float, 5>& errors, float allowed) {
    float level = 2.0F;
    for (std::size_t i = 0; i + 1 < errors.size() && errors[i] > allowed; ++i) {
        level *= 1.0F + std::min((errors[i] - allowed) / std::max(errors[i] - errors[i + 1], 1e-6F), 1.0F);
    }
    return level;
}

float distanceTo(const Box& box, vec3 point) {
    return glm::distance(point, glm::clamp(point, box.min, box.max));
}

} // namespace

TerrainLod::TerrainLod(const content::Heightfield& terrain)
    : patches_(terrain.heights.width() / kPatchCells, terrain.heights.height() / kPatchCells) {
    parallelFor(patches_.cells().size(), [&](std::size_t index) {
        const ivec2 patch(index % patches_.width(), index / patches_.width());
        patches_.cells()[index] = measure(terrain, patch * kPatchCells);
    });
}

TerrainLod::Patch TerrainLod::measure(const content::Heightfield& terrain, ivec2 corner) {
    const Grid<float>& heights = terrain.heights;
    Patch patch;
    for (int y = corner.y; y <= corner.y + kPatchCells; ++y) {
        for (int x = corner.x; x <= corner.x + kPatchCells; ++x) {
            const vec2 ground = terrain.groundOf(vec2(x, y));
            patch.box.include({ground.x, heights(x, y), ground.y});
            const vec2 rise(heights.clamped(x + 1, y) - heights.clamped(x - 1, y),
                            heights.clamped(x, y + 1) - heights.clamped(x, y - 1));
            patch.steep = patch.steep || glm::length(rise) > 2.0F * kGentleSlope * terrain.spacing;
        }
    }
    for (int level = static_cast<int>(patch.errors.size()) - 2; level >= 0; --level) {
        patch.errors.at(level) =
            std::max(errorAtStep(heights, corner, kPatchCells >> (level + 1)), patch.errors.at(level + 1));
    }
    return patch;
}

std::vector<VisiblePatch> TerrainLod::select(const Camera& camera, float errorPixels) const {
    constexpr float kNearest = 2.0F; // Metres: anything nearer counts as this near
    Grid<float> levels(patches_.width(), patches_.height());
    std::ranges::transform(patches_.cells(), levels.cells().begin(), [&](const Patch& patch) {
        return levelFor(patch.errors,
                        errorPixels * std::max(distanceTo(patch.box, camera.eye), kNearest) / camera.pixelsPerMetre);
    });
    const std::array planes = frustumPlanes(camera.clipFromWorld);
    std::vector<VisiblePatch> visible;
    for (int y = 0; y < patches_.height(); ++y) {
        for (int x = 0; x < patches_.width(); ++x) {
            const Patch& patch = patches_(x, y);
            if (touchesAll(planes, patch.box)) {
                const vec4 neighbours(levels.clamped(x - 1, y), levels.clamped(x, y - 1), levels.clamped(x + 1, y),
                                      levels.clamped(x, y + 1));
                visible.push_back({{vec2(x, y) * float{kPatchCells}, levels(x, y), glm::max(neighbours, levels(x, y))},
                                   distanceTo(patch.box, camera.eye),
                                   patch.steep});
            }
        }
    }
    std::ranges::stable_sort(visible, {}, &VisiblePatch::distance);
    return visible;
}

} // namespace froblins::render
