#pragma once

#include "sculpt/atlas/charts.hpp"

namespace froblins::sculpt {

/// Turns, moves and uniformly scales charts to fill the unit square, at least 1/256 of it apart.
void packCharts(std::vector<Chart>& charts);

} // namespace froblins::sculpt
