#include "crowd/static_cost.hpp"

#include <algorithm>

#include "core/parallel.hpp"
#include "crowd/heading.hpp"
#include "shaders/crowd/route.h"

namespace froblins::crowd {
namespace {

constexpr float kSlopeCost = 4.0F; ///< For a rise of 1 in 1; it grows with the square
constexpr float kWallCost = 0.4F;  ///< For brushing a wall
constexpr float kSlack = 1e-3F;    ///< In cells, for rounding

/// Calls `visit(node's byte, position)` for the open nodes inside a rectangle. Returns whether there were any.
template <typename Visit>
bool visitOpenNodes(Grid<std::uint8_t>& nodes, content::Rect rect, float cellSize, Footprint footprint, Visit visit) {
    const ivec2 first = glm::max(ivec2(glm::ceil(rect.min / cellSize - footprint.firstNode() - kSlack)), 0);
    const ivec2 last =
        glm::min(ivec2(glm::floor(rect.max / cellSize - footprint.firstNode() + kSlack)), nodes.size() - 1);
    bool any = false;
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            if (nodes(x, y) != shared::kNodeBlocked) {
                visit(nodes(x, y), (vec2(x, y) + footprint.firstNode()) * cellSize);
                any = true;
            }
        }
    }
    return any;
}

/// An agent arrives when its nearest node is the goal's. Those are the nodes that put it wholly inside the rectangle;
/// failing any, as with a thin strip along a wall, the nearest ones from which it touches the rectangle.
void markExit(Grid<std::uint8_t>& nodes, content::Rect rect, float cellSize, Footprint footprint) {
    const float half = 0.5F * cellSize;
    for (const float margin : {-half, 0.0F, half, footprint.radius, footprint.radius + half}) {
        const auto mark = [](std::uint8_t& node, vec2) { node = shared::kNodeExit; };
        if (visitOpenNodes(nodes, {rect.min - margin, rect.max + margin}, cellSize, footprint, mark)) {
            return;
        }
    }
}

void markSite(Grid<std::uint8_t>& nodes, const content::Site& site, float cellSize, Footprint footprint) {
    const float radius = std::max(site.radius, 0.75F * cellSize);
    const content::Rect bounds{site.position - radius, site.position + radius};
    visitOpenNodes(nodes, bounds, cellSize, footprint, [&](std::uint8_t& node, vec2 position) {
        if (glm::distance(position, site.position) <= radius) {
            node = static_cast<std::uint8_t>(shared::kNodeSite + headingIn(128, site.position - position));
        }
    });
}

} // namespace

Grid<std::uint8_t> staticCosts(const content::World& world, const WallMap& walls, Footprint footprint) {
    Grid<std::uint8_t> nodes(world.blocked.width(), world.blocked.height(), shared::kNodeBlocked);
    parallelFor(nodes.height(), [&](std::size_t row) {
        for (ivec2 node(0, row); node.x < nodes.width(); ++node.x) {
            const vec2 position = (vec2(node) + footprint.firstNode()) * world.cellSize;
            const float gap = walls.clearanceAt(position) - footprint.radius;
            if (gap < -kSlack * world.cellSize) {
                continue;
            }
            const vec2 slope = world.terrain.gradientAt(position, world.cellSize);
            const float cost =
                1.0F + kSlopeCost * glm::dot(slope, slope) + kWallCost * std::max(1.0F - gap / kWallMargin, 0.0F);
            nodes(node.x, node.y) =
                static_cast<std::uint8_t>(std::min(std::round(cost * shared::kNodeUnitCost), shared::kNodeExit - 1.0F));
        }
    });
    return nodes;
}

void markStanding(Grid<std::uint8_t>& nodes, std::span<const vec3> standing, float cellSize, Footprint footprint) {
    for (const vec3 disc : standing) {
        const vec2 centre(disc);
        const float reach = disc.z + footprint.radius + 0.5F * cellSize;
        visitOpenNodes(nodes, {centre - reach, centre + reach}, cellSize, footprint,
                       [&](std::uint8_t& node, vec2 position) {
                           node = glm::distance(position, centre) < reach ? shared::kNodeExit - 1 : node;
                       });
    }
}

void markGoal(Grid<std::uint8_t>& nodes, const content::World& world, const Route& route,
              std::span<const std::uint32_t> siteErrands) {
    for (const content::Goal& goal : world.goals) {
        if (goal.name == route.goal) {
            markExit(nodes, goal.rect, world.cellSize, route.footprint);
        }
    }
    for (std::size_t i = 0; route.goal.empty() && i < world.sites.size(); ++i) {
        if (siteErrands[i] == route.errand) {
            markSite(nodes, world.sites[i], world.cellSize, route.footprint);
        }
    }
}

} // namespace froblins::crowd
