#pragma once

#include <cstdint>
#include <vector>

#include "crowd/wall_map.hpp"

namespace froblins::crowd {

/// A uniform grid of the agents placed so far, so that the next can find a free spot.
class OccupancyGrid {
public:
    OccupancyGrid(const content::World& world, const WallMap& walls, std::uint32_t agentCount);

    bool clearsWalls(vec2 centre, float radius) const { return walls_.clearanceAt(centre) >= radius; }
    bool clearsAgents(vec2 centre, float radius) const { return overlapUpTo(centre, radius, 0.0F) == 0.0F; }
    /// Metres by which the disc would overlap the nearest, or 0. It stops at any overlap deeper than `enough`.
    float overlapUpTo(vec2 centre, float radius, float enough) const;
    void insert(vec2 centre, float radius);

private:
    struct Disc {
        vec2 centre;
        float radius;
        int next; ///< In the same bin, or -1
    };

    ivec2 binAt(vec2 point) const;

    const WallMap& walls_;
    float largestRadius_ = 0.0F;
    vec2 binSize_{1.0F};
    Grid<int> firstDisc_;
    std::vector<Disc> discs_;
};

} // namespace froblins::crowd
