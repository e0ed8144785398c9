#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "content/world.hpp"

namespace froblins::crowd {

inline constexpr std::size_t kMaxRoutes = 256;

/// The room that an agent needs, and the nodes that tell truly where it has it. A gap an even number of cells wide
/// has cell corners down its middle, and an odd one has centres; the narrowest gap that the agent fits decides.
struct Footing {
    float radius = 0.0F;
    int cellsWide = 1;

    bool onCorners() const { return cellsWide % 2 == 0; }
    /// Where node (0, 0) lies, in cells.
    float firstNode() const { return onCorners() ? 0.0F : 0.5F; }
};

/// The way to one goal for agents of one size.
struct Route {
    std::string goal;       ///< Empty for one of a Froblin's routes
    std::uint32_t errand{}; ///< Which of a Froblin's routes, as in shaders/crowd/mind.h
    Footing footing;
};

/// A walker starts on `route` and swaps it for `other` on arrival. A Froblin's routes start at both.
struct GroupRoutes {
    std::uint32_t route = 0;
    std::uint32_t other = 0;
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
