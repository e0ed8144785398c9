#include "render/terrain/terrain_lod.hpp"

#include <algorithm>
#include <cmath>

#include "core/parallel.hpp"

namespace froblins::render {
namespace {

using shared::kPatchCells;

constexpr float kGentleSlope = 0.5F; ///< ground_color.comp paints hardly any rock on less

constexpr float kMountainLeniency = 2.0F;

/// How far the surface strays from lines through every `step`th sample along an axis, measured square to those lines:
/// a blend of the worst and the typical distance.
float errorAtStep(const content::Heightfield& terrain, ivec2 corner, int axis, int step) {
    const ivec2 along(1 - axis, axis);
    const auto heightAt = [&](ivec2 at) { return terrain.heights(at.x, at.y); };
    float worst = 0.0F;
    float squares = 0.0F;
    for (int first = 0; first < kPatchCells; first += step) {
        const ivec2 start = corner + first * along;
        const float run = terrain.groundOf(start + step * along)[axis] - terrain.groundOf(start)[axis];
        for (int line = 0; line <= kPatchCells; ++line) {
            const ivec2 from = start + line * (1 - along);
            const float rise = heightAt(from + step * along) - heightAt(from);
            const float cosineSquared = run * run / (run * run + rise * rise);
            for (int i = 1; i < step; ++i) {
                const float error = heightAt(from) + rise * static_cast<float>(i) / static_cast<float>(step) -
                                    heightAt(from + i * along);
                worst = std::max(worst, error * error * cosineSquared);
                squares += error * error * cosineSquared;
            }
        }
    }
    return 0.25F * std::sqrt(worst) + 0.75F * std::sqrt(squares) / kPatchCells;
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

TerrainLod::TerrainLod(const content::Heightfield& terrain, float leastLevel)
    : patches_(terrain.heights.width() / kPatchCells, terrain.heights.height() / kPatchCells), leastLevel_(leastLevel) {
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
            const vec2 run = 2.0F * shared::spacingAtSample(terrain.grid(), vec2(x, y));
            patch.relief.steep = patch.relief.steep || glm::length(rise / run) > kGentleSlope;
        }
    }
    for (int axis = 0; axis < 2; ++axis) {
        Errors& errors = patch.errors.at(axis);
        for (int level = static_cast<int>(errors.size()) - 2; level >= 0; --level) {
            errors.at(level) =
                std::max(errorAtStep(terrain, corner, axis, kPatchCells >> (level + 1)), errors.at(level + 1));
        }
    }
    const ivec2 outside =
        glm::max(terrain.margin - corner, corner + kPatchCells - (heights.size() - 1 - terrain.margin));
    patch.relief.outside = std::max({outside.x, outside.y, 0}) / kPatchCells;
    return patch;
}

std::set<PatchRelief> TerrainLod::reliefs() const {
    std::set<PatchRelief> all;
    for (const Patch& patch : patches_.cells()) {
        all.insert(patch.relief);
    }
    return all;
}

std::vector<VisiblePatch> TerrainLod::select(const Camera& camera, const Horizon& horizon, float errorPixels) const {
    constexpr float kNearest = 3.0F; // Metres: anything nearer counts as this near
    Grid<vec2> levels(patches_.width(), patches_.height());
    std::ranges::transform(patches_.cells(), levels.cells().begin(), [&](const Patch& patch) {
        const float pixels = errorPixels * (patch.relief.outside > 0 ? kMountainLeniency : 1.0F);
        const float allowed = pixels * std::max(distanceTo(patch.box, camera.eye), kNearest) / camera.pixelsPerMetre;
        return glm::max(vec2(levelFor(patch.errors[0], allowed), levelFor(patch.errors[1], allowed)), leastLevel_);
    });
    const std::array planes = frustumPlanes(camera.clipFromWorld);
    std::vector<VisiblePatch> visible;
    for (int y = 0; y < patches_.height(); ++y) {
        for (int x = 0; x < patches_.width(); ++x) {
            const Patch& patch = patches_(x, y);
            if (touchesAll(planes, patch.box) && !horizon.hides(patch.box)) {
                const vec2 own = levels(x, y);
                const vec4 neighbours(levels.clamped(x - 1, y).y, levels.clamped(x, y - 1).x,
                                      levels.clamped(x + 1, y).y, levels.clamped(x, y + 1).x);
                const vec4 edges = 0.5F * (neighbours + vec4(own.y, own.x, own.y, own.x));
                visible.push_back({{vec2(x, y) * float{kPatchCells}, own, edges},
                                   patch.box,
                                   distanceTo(patch.box, camera.eye),
                                   patch.relief});
            }
        }
    }
    std::ranges::stable_sort(visible, {}, &VisiblePatch::distance);
    return visible;
}

} // namespace froblins::render
