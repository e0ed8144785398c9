#include "crowd/routes.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/error.hpp"
#include "shaders/crowd/behaviour.h"

namespace froblins::crowd {
namespace {

std::uint32_t findOrAdd(std::vector<Route>& routes, const Route& wanted) {
    const auto found = std::ranges::find_if(routes, [&](const Route& route) {
        return route.goal == wanted.goal && route.errand == wanted.errand &&
               route.footprint.cellsWide == wanted.footprint.cellsWide;
    });
    if (found != routes.end()) {
        found->footprint.radius = std::max(found->footprint.radius, wanted.footprint.radius);
        return static_cast<std::uint32_t>(found - routes.begin());
    }
    if (routes.size() == kMaxRoutes) {
        throw InputError("the scene needs more than {} routes, one for each goal and size of agent; give its groups "
                         "fewer different radii",
                         kMaxRoutes);
    }
    routes.push_back(wanted);
    return count32(routes) - 1;
}

std::size_t nearestOf(const std::vector<vec2>& points, vec2 to) {
    return std::ranges::min_element(points, {}, [&](vec2 point) { return glm::distance(point, to); }) - points.begin();
}

} // namespace

std::string nameOf(const Route& route) {
    if (!route.goal.empty()) {
        return fmt::format("\"{}\"", route.goal);
    }
    switch (route.errand) {
    case shared::kTownRoute:
        return "town";
    case shared::kGroveRoute:
        return "a grove";
    case shared::kBedRoute:
        return "bed";
    default:
        return fmt::format("mine {}", route.errand + 1);
    }
}

RouteTable listRoutes(const content::World& world) {
    RouteTable table;
    for (const content::Group& group : world.groups) {
        const int cellsWide = std::max(static_cast<int>(std::ceil(2.0F * group.radius / world.cellSize - 1e-3F)), 1);
        const auto add = [&](const std::string& goal, std::uint32_t errand) {
            return findOrAdd(table.routes, {goal, errand, {group.radius, cellsWide}});
        };
        const std::uint32_t first = add(group.goal, 0);
        for (std::uint32_t errand = 1; group.goal.empty() && errand < shared::kFroblinRoutes; ++errand) {
            add("", errand);
        }
        GroupRoutes& routes =
            table.ofGroup.emplace_back(GroupRoutes{first, group.back.empty() ? first : add(group.back, 0)});
        for (const std::string& goal : group.goals) {
            routes.ofGoal.push_back(add(goal, 0));
        }
    }
    return table;
}

std::vector<std::uint32_t> errandsOfSites(const content::World& world) {
    std::vector<vec2> towns;
    for (const content::Site& site : world.sites) {
        if (site.kind == content::SiteKind::Town) {
            towns.push_back(site.position);
        }
    }
    std::map<std::size_t, std::uint32_t> minesOfTown;
    constexpr std::uint32_t kNoErrand = ~0U;
    std::vector<std::uint32_t> errands;
    std::size_t mine = 0; // The last so far
    std::uint32_t mineRoute = 0;
    for (const content::Site& site : world.sites) {
        switch (site.kind) {
        case content::SiteKind::Vein:
            errands.push_back(mineRoute);
            errands.at(mine) = kNoErrand;
            break;
        case content::SiteKind::Mine:
            mine = errands.size();
            mineRoute = minesOfTown[nearestOf(towns, site.position)]++ % shared::kMineRoutes;
            errands.push_back(mineRoute);
            break;
        case content::SiteKind::Town:
            errands.push_back(shared::kTownRoute);
            break;
        case content::SiteKind::Grove:
            errands.push_back(shared::kGroveRoute);
            break;
        case content::SiteKind::Bed:
            errands.push_back(shared::kBedRoute);
            break;
        }
    }
    return errands;
}

std::uint32_t countMineRoutes(const std::vector<std::uint32_t>& siteErrands) {
    std::uint32_t count = 1;
    for (const std::uint32_t errand : siteErrands) {
        count = errand < shared::kMineRoutes ? std::max(count, errand + 1) : count;
    }
    return count;
}

} // namespace froblins::crowd
