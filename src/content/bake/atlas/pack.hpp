#pragma once

#include "content/bake/atlas/charts.hpp"

namespace froblins::content::bake {

/// Turns, moves and uniformly scales charts to fill the unit square, and returns the least gap between them. That is
/// 1/256, unless there are so many that the gaps would take most of the room.
float packCharts(std::vector<Chart>& charts);

} // namespace froblins::content::bake
