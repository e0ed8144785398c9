#pragma once

#include <optional>

#include "content/coordinates.hpp"
#include "content/plan/wkt_file.hpp"
#include "core/grid.hpp"

namespace froblins::content {

/// Walkable polygons as a grid of cells, with a rim of wall around them.
struct FloorPlan {
    Coordinates coordinates;
    float cellSize = 0.0F;
    Grid<std::uint8_t> walls; ///< 1 where a cell is blocked

    vec2 size() const { return vec2(walls.size()) * cellSize; }
};

/// A cell is open if its centre is walkable, so doors keep their width to within a cell; but a wall thinner than a cell
/// still blocks one. With no `cellSize`, a smaller plan gets finer cells. Throws InputError.
FloorPlan readFloorPlan(const Path& path, std::optional<float> cellSize = {});

} // namespace froblins::content
