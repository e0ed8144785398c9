#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "content/world.hpp"

namespace froblins::crowd {

inline constexpr std::size_t kMaxRoutes = 256;

/// An agent's size on the grid, which decides where its routes' nodes lie. They must run down the middle of the
/// narrowest gap that it fits: cell corners if that gap is an even number of cells wide, and cell centres if it is odd.
struct Footprint {
    float radius = 0.0F;
    int cellsWide = 1;

    bool onCorners() const { return cellsWide % 2 == 0; }
    /// Where node (0, 0) lies, in cells.
    float firstNode() const { return onCorners() ? 0.0F : 0.5F; }
};

/// The way to one goal for agents of one size.
struct Route {
    std::string goal;       ///< Empty for one of a Froblin's routes
    std::uint32_t errand{}; ///< Which of a Froblin's routes, as in shaders/crowd/behaviour.h
    Footprint footprint;
};

/// Where it leads, for people to read.
std::string nameOf(const Route& route);

/// A walker starts on `route` and swaps it for `other` on arrival. A Froblin's routes start at both.
struct GroupRoutes {
    std::uint32_t route = 0;
    std::uint32_t other = 0;
    std::vector<std::uint32_t> ofGoal; ///< For each of Group::goals
};

struct RouteTable {
    std::vector<Route> routes;
    std::vector<GroupRoutes> ofGroup;
};

/// The routes that a world's groups need. Groups that fit the same gaps share theirs. Throws InputError past
/// kMaxRoutes.
RouteTable listRoutes(const content::World& world);

/// The route, of a Froblin's, that leads to each of the world's sites.
std::vector<std::uint32_t> errandsOfSites(const content::World& world);

/// How many of a Froblin's routes to mines lead anywhere; at least 1.
std::uint32_t countMineRoutes(const std::vector<std::uint32_t>& siteErrands);

} // namespace froblins::crowd
