#include "crowd/ground.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "crowd/heading.hpp"
#include "shaders/crowd/route.h"

namespace froblins::crowd {
namespace {

constexpr float kSlopeCost = 4.0F; ///< For a rise of 1 in 1; it grows with the square
constexpr float kWallCost = 0.4F;  ///< For brushing a wall
constexpr float kSlack = 1e-3F;    ///< In cells, for rounding

/// Calls `visit(ground byte, position)` for the open nodes inside a rectangle. Returns whether there were any.
template <typename Visit>
bool visitOpenNodes(Grid<std::uint8_t>& ground, content::Rect rect, float cellSize, Footing footing, Visit visit) {
    const ivec2 first = glm::max(ivec2(glm::ceil(rect.min / cellSize - footing.firstNode() - kSlack)), 0);
    const ivec2 last =
        glm::min(ivec2(glm::floor(rect.max / cellSize - footing.firstNode() + kSlack)), ground.size() - 1);
    bool any = false;
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            if (ground(x, y) != shared::kGroundBlocked) {
                visit(ground(x, y), (vec2(x, y) + footing.firstNode()) * cellSize);
                any = true;
            }
        }
    }
    return any;
}

/// An agent arrives when its nearest node is the goal's. Those are the nodes that put it wholly inside the rectangle;
/// failing any, as with a thin strip along a wall, the nearest ones from which it touches the rectangle.
void markExit(Grid<std::uint8_t>& ground, content::Rect rect, float cellSize, Footing footing) {
    const float half = 0.5F * cellSize;
    for (const float margin : {-half, 0.0F, half, footing.radius, footing.radius + half}) {
        const auto mark = [](std::uint8_t& node, vec2) { node = shared::kGroundExit; };
        if (visitOpenNodes(ground, {rect.min - margin, rect.max + margin}, cellSize, footing, mark)) {
            return;
        }
    }
}

void markSite(Grid<std::uint8_t>& ground, const content::Site& site, float cellSize, Footing footing) {
    const float radius = std::max(site.radius, 0.75F * cellSize);
    const content::Rect bounds{site.position - radius, site.position + radius};
    visitOpenNodes(ground, bounds, cellSize, footing, [&](std::uint8_t& node, vec2 position) {
        if (glm::distance(position, site.position) <= radius) {
            node = static_cast<std::uint8_t>(shared::kGroundSite + headingIn(128, site.position - position));
        }
    });
}

} // namespace

Grid<std::uint8_t> priceGround(const content::World& world, const WallMap& walls, Footing footing) {
    Grid<std::uint8_t> ground(world.blocked.width(), world.blocked.height(), shared::kGroundBlocked);
    parallelFor(ground.height(), [&](std::size_t row) {
        for (ivec2 node(0, row); node.x < ground.width(); ++node.x) {
            const vec2 position = (vec2(node) + footing.firstNode()) * world.cellSize;
            const float gap = walls.clearanceAt(position) - footing.radius;
            if (gap < -kSlack * world.cellSize) {
                continue;
            }
            const vec2 slope = world.terrain.gradientAt(position, world.cellSize);
            const float cost =
                1.0F + kSlopeCost * glm::dot(slope, slope) + kWallCost * std::max(1.0F - gap / kWallComfort, 0.0F);
            ground(node.x, node.y) = static_cast<std::uint8_t>(
                std::min(std::round(cost * shared::kGroundUnitCost), shared::kGroundExit - 1.0F));
        }
    });
    return ground;
}

void markGoal(Grid<std::uint8_t>& ground, const content::World& world, const Route& route,
              std::span<const std::uint32_t> siteErrands) {
    for (const content::Goal& goal : world.goals) {
        if (goal.name == route.goal) {
            markExit(ground, goal.rect, world.cellSize, route.footing);
        }
    }
    for (std::size_t i = 0; route.goal.empty() && i < world.sites.size(); ++i) {
        if (siteErrands[i] == route.errand) {
            markSite(ground, world.sites[i], world.cellSize, route.footing);
        }
    }
}

} // namespace froblins::crowd
