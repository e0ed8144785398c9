#pragma once

#include <optional>

#include "content/world.hpp"

namespace froblins::content {

/// Eases away from one view and into another, in an arc over everything between.
Shot flight(const World& world, const Viewpoint& from, const Viewpoint& to, double seconds);

/// Close-ups of life around a town. Each is nothing if the world has no such thing there, or no clear view of it.
std::optional<Shot> miningShot(const World& world, vec2 town);
std::optional<Shot> carryingShot(const World& world, vec2 town);
std::optional<Shot> eatingShot(const World& world, vec2 town);
std::optional<Shot> sleepingShot(const World& world, vec2 town);
std::optional<Shot> ghostShot(const World& world);

} // namespace froblins::content
