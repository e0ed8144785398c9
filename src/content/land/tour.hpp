#pragma once

#include <span>

#include "content/world.hpp"

namespace froblins::content {

inline constexpr double kTourSeconds = 60.0;

/// Fills World::tour. Where Froblins live, it is a short film of their day; elsewhere, one flight. Either way it passes
/// through the four named cameras, and stays clear of the ground.
void planTour(World& world);

/// It repeats every kTourSeconds. `hazards` are where they are now.
Viewpoint tourViewpoint(const World& world, double seconds, std::span<const Hazard> hazards);

} // namespace froblins::content
