#include "crowd/wall_map.hpp"

#include <algorithm>
#include <array>
#include <deque>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "crowd/heading.hpp"
#include "shaders/crowd/crowd.h"

namespace froblins::crowd {
namespace {

constexpr std::array<ivec2, 4> kQuadrantAxes = {ivec2(1, 0), ivec2(0, 1), ivec2(-1, 0), ivec2(0, -1)};

ivec2 inQuadrant(int quadrant, ivec2 steps) {
    return steps.x * kQuadrantAxes[quadrant] + steps.y * kQuadrantAxes[(quadrant + 1) % 4];
}

/// How far from its centre an agent must know of walls, in metres.
float wallReach(const content::World& world) {
    float reach = 0.0F;
    for (const content::Group& group : world.groups) {
        const float needed = group.radius + shared::kTopSpeedRatio * group.speed * shared::kStepSeconds;
        if (needed > shared::kFarthestWallCells * world.cellSize) {
            throw InputError("cells of {} m are too small for agents of radius {} m at {} m/s; raise \"cell_size\" to "
                             "{:.3f} or more",
                             world.cellSize, group.radius, group.speed, needed / shared::kFarthestWallCells + 0.001F);
        }
        // From one side of a passage too narrow for two, the other is up to three radii away.
        reach = std::max({reach, needed, group.radius + kWallMargin, 3.0F * group.radius});
    }
    return reach;
}

/// The steps to the cells of a quadrant that come within `reach` cells of the home cell, nearest first.
std::vector<ivec2> stepsWithin(float reach) {
    std::vector<ivec2> steps;
    for (int across = 0; across <= shared::kFarthestWallCells; ++across) {
        for (int along = 1; along <= shared::kFarthestWallCells; ++along) {
            if (glm::length(vec2(along - 1, std::max(across - 1, 0))) < reach) {
                steps.emplace_back(along, across);
            }
        }
    }
    std::ranges::stable_sort(steps, {}, [](ivec2 step) { return glm::length(glm::max(vec2(step) - 0.5F, 0.0F)); });
    return steps;
}

std::uint32_t wallsOfOpenCell(const Grid<std::uint8_t>& blocked, ivec2 cell, const std::vector<ivec2>& steps) {
    std::uint32_t bits = 0;
    for (int quadrant = 0; quadrant < 4; ++quadrant) {
        const auto nearest = std::ranges::find_if(steps, [&](ivec2 step) {
            const ivec2 at = cell + inQuadrant(quadrant, step);
            return !blocked.contains(at.x, at.y) || blocked(at.x, at.y) != 0;
        });
        if (nearest != steps.end()) {
            bits |= static_cast<std::uint32_t>(nearest->x | nearest->y << 4) << (8 * quadrant);
        }
    }
    return bits;
}

/// Floods the blocked cells from their rim, so that each points to its neighbour on a shortest way out.
void markWaysOut(const Grid<std::uint8_t>& blocked, Grid<std::uint32_t>& cells) {
    std::array<std::uint32_t, 4> headingBack{};
    std::ranges::transform(kQuadrantAxes, headingBack.begin(), [](ivec2 axis) { return headingIn(256, -vec2(axis)); });
    Grid<std::uint8_t> unvisited = blocked;
    std::deque<ivec2> front;
    const auto spreadFrom = [&](ivec2 cell) {
        for (int side = 0; side < 4; ++side) {
            const ivec2 next = cell + kQuadrantAxes[side];
            if (blocked.contains(next.x, next.y) && std::exchange(unvisited(next.x, next.y), 0) != 0) {
                cells(next.x, next.y) |= headingBack[side] << 8U;
                front.push_back(next);
            }
        }
    };
    for (int y = 0; y < blocked.height(); ++y) {
        for (int x = 0; x < blocked.width(); ++x) {
            if (blocked(x, y) == 0 && cells(x, y) != 0) {
                spreadFrom({x, y});
            }
        }
    }
    for (; !front.empty(); front.pop_front()) {
        spreadFrom(front.front());
    }
}

} // namespace

WallMap::WallMap(const content::World& world)
    : cells_(world.blocked.width(), world.blocked.height()), worldSize_(world.size), cellSize_(world.cellSize) {
    const std::vector<ivec2> steps = stepsWithin(wallReach(world) / cellSize_);
    parallelFor(cells_.height(), [&](std::size_t row) {
        for (ivec2 cell(0, row); cell.x < cells_.width(); ++cell.x) {
            cells_(cell.x, cell.y) =
                world.blocked(cell.x, cell.y) != 0 ? shared::kInsideWall : wallsOfOpenCell(world.blocked, cell, steps);
        }
    });
    markWaysOut(world.blocked, cells_);
}

float WallMap::clearanceAt(vec2 point) const {
    const ivec2 cell(glm::floor(point / cellSize_));
    std::uint32_t bits = cells_.clamped(cell.x, cell.y);
    if ((bits & 0xFFU) == shared::kInsideWall) {
        return 0.0F;
    }
    float clearance = std::min({point.x, point.y, worldSize_.x - point.x, worldSize_.y - point.y});
    for (int quadrant = 0; bits != 0; ++quadrant, bits >>= 8U) {
        if (const ivec2 steps(bits & 15U, bits >> 4U & 15U); steps.x > 0) {
            const vec2 corner = vec2(cell + inQuadrant(quadrant, steps)) * cellSize_;
            clearance = std::min(clearance, glm::distance(point, glm::clamp(point, corner, corner + cellSize_)));
        }
    }
    return std::max(clearance, 0.0F);
}

} // namespace froblins::crowd
