#include "content/land/cells.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "content/flat_world.hpp"
#include "content/land/landform.hpp"
#include "core/parallel.hpp"

namespace froblins::content {
namespace {

ivec2 cellOf(const World& world, vec2 ground) {
    return {glm::floor(ground / world.cellSize)};
}

bool isOpenCell(const World& world, ivec2 cell) {
    return world.blocked.contains(cell.x, cell.y) && world.blocked(cell.x, cell.y) == 0;
}

/// Visits the cells of a disc, inside the world or not, until `visit` returns false. Returns whether it never did.
template <typename Visit>
bool everyCellOfDisc(const World& world, vec2 centre, float radius, Visit visit) {
    const ivec2 first = cellOf(world, centre - radius);
    const ivec2 last = cellOf(world, centre + radius);
    for (ivec2 cell = first; cell.y <= last.y; ++cell.y) {
        for (cell.x = first.x; cell.x <= last.x; ++cell.x) {
            if (glm::distance(centreOfCell(world, cell), centre) <= radius && !visit(cell)) {
                return false;
            }
        }
    }
    return visit(cellOf(world, centre));
}

/// Gives `label` to the unlabelled open cells that can be reached from `start`.
void flood(const World& world, Grid<std::uint32_t>& labels, ivec2 start, std::uint32_t label) {
    std::vector<ivec2> frontier;
    const auto reach = [&](ivec2 cell) {
        if (isOpenCell(world, cell) && labels(cell.x, cell.y) == 0) {
            labels(cell.x, cell.y) = label;
            frontier.push_back(cell);
        }
    };
    for (reach(start); !frontier.empty();) {
        const ivec2 cell = frontier.back();
        frontier.pop_back();
        for (const ivec2 step : {ivec2(0, 1), ivec2(0, -1), ivec2(1, 0), ivec2(-1, 0)}) {
            reach(cell + step);
        }
    }
}

std::vector<Rect> homesOf(const World& world) {
    std::vector<Rect> homes;
    homes.reserve(world.groups.size());
    for (const Group& group : world.groups) {
        homes.push_back(group.rect);
    }
    for (const Site& site : world.sites) {
        if (site.kind == SiteKind::Town) {
            homes.push_back({site.position - site.radius, site.position + site.radius});
        }
    }
    return homes;
}

} // namespace

bool isOpen(const World& world, vec2 ground) {
    return isOpenCell(world, cellOf(world, ground));
}

bool isOpen(const World& world, vec2 centre, float radius) {
    return everyCellOfDisc(world, centre, radius, [&](ivec2 cell) { return isOpenCell(world, cell); });
}

std::optional<vec2> nearestOpen(const World& world, vec2 ground, float radius, float reach) {
    // A sunflower spiral visits the plane evenly, in order of distance.
    constexpr float kGoldenAngle = 2.39996F;
    for (int index = 0;; ++index) {
        const float distance = 0.5F * world.cellSize * std::sqrt(static_cast<float>(index));
        if (distance > reach) {
            return std::nullopt;
        }
        const vec2 candidate = ground + distance * directionOf(kGoldenAngle * static_cast<float>(index));
        if (isOpen(world, candidate) && isOpen(world, candidate, radius)) {
            return candidate;
        }
    }
}

void blockDisc(World& world, vec2 centre, float radius) {
    blockHighGround(world, centre, radius, -kInfinity);
}

void blockHighGround(World& world, vec2 centre, float radius, float rise) {
    const float limit = world.terrain.heightAt(centre) + rise;
    blockWhere(world, centre, radius, [&](vec2 ground) { return world.terrain.heightAt(ground) > limit; });
}

void blockWhere(World& world, vec2 centre, float radius, const std::function<bool(vec2)>& test) {
    everyCellOfDisc(world, centre, radius, [&](ivec2 cell) {
        if (isOpenCell(world, cell) && test(centreOfCell(world, cell))) {
            world.blocked(cell.x, cell.y) = 1;
        }
        return true;
    });
}

bool isTooSteep(const World& world, vec2 ground) {
    return glm::length(world.terrain.gradientAt(ground, 0.5F * std::max(world.cellSize, 1.0F))) > kSteepestWalk;
}

void blockSteepGround(World& world) {
    parallelFor(world.blocked.height(), [&](std::size_t row) {
        for (ivec2 cell(0, row); cell.x < world.blocked.width(); ++cell.x) {
            if (isTooSteep(world, centreOfCell(world, cell))) {
                world.blocked(cell.x, cell.y) = 1;
            }
        }
    });
}

void blockNarrowGround(World& world, float radius) {
    const Grid<float> room = clearances(world);
    const int reach = static_cast<int>(std::ceil(radius / world.cellSize - 0.5F));
    const float needed = (static_cast<float>(reach) + 0.49F) * world.cellSize;
    parallelFor(room.height(), [&](std::size_t row) {
        const auto y = static_cast<int>(row);
        for (int x = 0; x < room.width(); ++x) {
            bool covered = room(x, y) >= needed;
            for (int i = 0, side = 2 * reach + 1; i < side * side && !covered && room(x, y) > 0.0F; ++i) {
                covered = room.clamped(x + i % side - reach, y + i / side - reach) >= needed;
            }
            world.blocked(x, y) = covered ? world.blocked(x, y) : 1;
        }
    });
}

void blockCutOffGround(World& world) {
    Grid<std::uint32_t> labels(world.blocked.width(), world.blocked.height());
    std::vector<bool> kept{false}; // By label; 0 is for cells out of everyone's reach
    for (const Rect& home : homesOf(world)) {
        std::vector<std::size_t> cellsIn(kept.size());
        const auto [first, last] = cellsUnder(home, world.cellSize, labels.size());
        for (ivec2 cell = first; cell.y <= last.y; ++cell.y) {
            for (cell.x = first.x; cell.x <= last.x; ++cell.x) {
                if (isOpenCell(world, cell) && labels(cell.x, cell.y) == 0) {
                    flood(world, labels, cell, count32(cellsIn));
                    cellsIn.push_back(0);
                }
                ++cellsIn[labels(cell.x, cell.y)];
            }
        }
        cellsIn[0] = 0;
        kept.resize(cellsIn.size());
        kept[std::ranges::max_element(cellsIn) - cellsIn.begin()] = true;
    }
    for (std::size_t i = 0; i < labels.cells().size(); ++i) {
        if (!kept[labels.cells()[i]]) {
            world.blocked.cells()[i] = 1;
        }
    }
}

// A chamfer distance transform: one sweep down the grid and one back up.
Grid<float> clearances(const World& world) {
    Grid<float> distances(world.blocked.width(), world.blocked.height(), kInfinity);
    const float half = 0.5F * world.cellSize;
    const auto at = [&](int x, int y) { return distances.contains(x, y) ? distances(x, y) : -half; };
    const auto relax = [&](int x, int y, int back) {
        const float straight = std::min(at(x + back, y), at(x, y + back)) + world.cellSize;
        const float diagonal =
            std::min(at(x - 1, y + back), at(x + 1, y + back)) + std::numbers::sqrt2_v<float> * world.cellSize;
        distances(x, y) = world.blocked(x, y) != 0 ? -half : std::min({distances(x, y), straight, diagonal});
    };
    for (const int back : {-1, 1}) {
        const ivec2 first = back < 0 ? ivec2(0) : distances.size() - 1;
        for (int y = first.y; distances.contains(0, y); y -= back) {
            for (int x = first.x; distances.contains(x, y); x -= back) {
                relax(x, y, back);
            }
        }
    }
    return distances;
}

} // namespace froblins::content
