#pragma once

#include <cstdint>

#include "content/scene.hpp"
#include "content/world.hpp"

namespace froblins::content {

/// Flat open ground at 0.75 agents/m², with four interleaved flows that cross it to and fro for ever.
Scene plainScene(std::uint32_t agents);

/// One agent, standing idle for good at the centre of a small floor, at heading 0.
Scene studioScene();

/// Makes a WKT file the scene's map, which sets its size, cells and coordinates. Throws InputError.
void useFloorPlan(Scene& scene, const Path& file, std::optional<float> cellSize = {});

/// The cells of a scene's obstacle map or floor plan; one open cell if it has neither.
Grid<std::uint8_t> readMapOf(const Scene& scene);

/// The scene on level ground: its walls, map, goals, groups, hazards, sun and character, but no places or cameras.
/// With no size the map decides it, a cell for a cell; with both, the map is stretched to the size.
World flatWorld(const Scene& scene);

/// How many cells cover `size` metres.
ivec2 gridSize(vec2 size, float cellSize);

/// The cells from `first` to `last` inclusive.
struct CellRange {
    ivec2 first{};
    ivec2 last{};
};

/// The cells of a grid that `rect` overlaps: at least one, however thin it is.
CellRange cellsUnder(Rect rect, float cellSize, ivec2 grid);

} // namespace froblins::content
