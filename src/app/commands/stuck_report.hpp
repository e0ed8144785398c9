#pragma once

#include "crowd/progress_watch.hpp"

namespace froblins::app {

/// Warns that the crowd makes no progress, and says for each group who is stuck, where, and what for.
void warnOfStuckAgents(const crowd::ProgressWatch& watch, const content::World& world);

} // namespace froblins::app
