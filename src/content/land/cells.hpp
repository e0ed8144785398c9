#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "content/world.hpp"

/// Questions about a world's grid of cells, and changes to it.
namespace froblins::content {

inline vec2 centreOfCell(const World& world, ivec2 cell) {
    return (vec2(cell) + 0.5F) * world.cellSize;
}

/// Whether a point is inside the world and can be walked on.
bool isOpen(const World& world, vec2 ground);

/// Whether all of a disc is.
bool isOpen(const World& world, vec2 centre, float radius);

/// The nearest point within `reach` metres around which a disc of `radius` is open.
std::optional<vec2> nearestOpen(const World& world, vec2 ground, float radius, float reach);

/// Blocks the cells whose centres lie in a disc, and the one under its centre.
void blockDisc(World& world, vec2 centre, float radius);

/// Blocks the cells of a disc that are more than `rise` metres above its centre.
void blockHighGround(World& world, vec2 centre, float radius, float rise);

/// Blocks the cells of a disc whose centres pass a test.
void blockWhere(World& world, vec2 centre, float radius, const std::function<bool(vec2)>& test);

bool isTooSteep(const World& world, vec2 ground);

void blockSteepGround(World& world);

/// Blocks the open cells that no open disc of `radius` covers: slivers, and gaps that a crowd would only jam.
void blockNarrowGround(World& world, float radius);

/// Keeps, for each group and each town, the connected region that most of its ground lies in, and blocks the rest.
void blockCutOffGround(World& world);

/// Metres from each cell's centre to the nearest blocked ground or edge of the world, roughly.
Grid<float> clearances(const World& world);

} // namespace froblins::content
