#include "crowd/occupancy_grid.hpp"

#include "crowd/bins.hpp"

namespace froblins::crowd {

OccupancyGrid::OccupancyGrid(const content::World& world, const WallMap& walls, std::uint32_t agentCount)
    : walls_(walls) {
    const BinGrid grid = chooseBinGrid(world);
    binSize_ = grid.size;
    firstDisc_ = Grid<int>(grid.count.x, grid.count.y, -1);
    discs_.reserve(agentCount);
}

ivec2 OccupancyGrid::binAt(vec2 point) const {
    return glm::clamp(ivec2(point / binSize_), ivec2(0), firstDisc_.size() - 1);
}

float OccupancyGrid::overlapUpTo(vec2 centre, float radius, float enough) const {
    float deepest = 0.0F;
    const ivec2 first = binAt(centre - (radius + largestRadius_));
    const ivec2 last = binAt(centre + (radius + largestRadius_));
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            for (int i = firstDisc_(x, y); i >= 0; i = discs_[i].next) {
                deepest = std::max(deepest, discs_[i].radius + radius - glm::distance(discs_[i].centre, centre));
                if (deepest > enough) {
                    return deepest;
                }
            }
        }
    }
    return deepest;
}

void OccupancyGrid::insert(vec2 centre, float radius) {
    const ivec2 bin = binAt(centre);
    discs_.push_back({centre, radius, firstDisc_(bin.x, bin.y)});
    firstDisc_(bin.x, bin.y) = static_cast<int>(discs_.size()) - 1;
    largestRadius_ = std::max(largestRadius_, radius);
}

} // namespace froblins::crowd
