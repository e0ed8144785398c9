#pragma once

#include <cstdint>

#include "content/world.hpp"

namespace froblins::crowd {

/// For each cell, the walls that an agent in it could touch, packed as shaders/crowd/crowd.h says.
class WallMap {
public:
    /// Throws InputError if the cells are too small for the map to reach across the world's largest agent.
    explicit WallMap(const content::World& world);

    const Grid<std::uint32_t>& cells() const { return cells_; }

    /// Metres from a point to the nearest wall or edge of the world. Anything beyond the largest agent's radius plus
    /// kWallMargin may be reported as farther.
    float clearanceAt(vec2 point) const;

private:
    Grid<std::uint32_t> cells_;
    vec2 worldSize_;
    float cellSize_;
};

/// Metres that agents like to keep between themselves and a wall.
inline constexpr float kWallMargin = 0.3F;

} // namespace froblins::crowd
