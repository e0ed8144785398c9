#include "crowd/population.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "content/archived.hpp"
#include "content/flat_world.hpp"
#include "core/cache.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "crowd/occupancy_grid.hpp"
#include "crowd/work_cycle.hpp"

namespace froblins::crowd {
namespace {

using namespace shared;

constexpr int kTriesForAFreeSpot = 60;
constexpr int kTriesForACycle = 8;
constexpr float kDensestPacking = 0.8F;      ///< Of the open ground
constexpr std::uint32_t kLargestPile = 256;  ///< Agents that may start on one spot
constexpr float kPileRadius = 4e-4F;         ///< Metres: enough to give each of a pile its own way out
constexpr float kFroblinSpeedSpread = 0.12F; ///< Individuals differ from their group by this share
constexpr float kSpeedInTraffic = 0.8F;      ///< The share of its speed that a Froblin makes good in traffic
constexpr float kLeastEntrySpeed = 0.15F;    ///< m/s: a recorded person who is slower is standing
constexpr float kFarthestNudge = 1.0F;       ///< Metres
constexpr std::uint32_t kMostCycles = 16384; ///< Each takes several traces, so a larger crowd shares them

/// A smaller crowd is placed about as quickly as it is read back.
constexpr std::uint32_t kLeastCachedCrowd = 20000;

/// Of those who are there at once.
float discArea(const content::Group& group) {
    return content::entersOverTime(group) ? 0.0F : static_cast<float>(group.count) * kPi * group.radius * group.radius;
}

vec2 pointInDisc(Random& random, float radius) {
    const float angle = random.uniform(0.0F, 2.0F * kPi);
    return radius * std::sqrt(random.uniform()) * vec2(std::sin(angle), std::cos(angle));
}

/// Places the agents of one group.
class GroupPlacer {
public:
    GroupPlacer(const content::World& world, std::size_t index, const RouteTable& routes,
                std::span<const FlowField> flows, OccupancyGrid& occupancy, Random& random)
        : world_(world), group_(world.groups[index]), number_(group_.number > 0 ? group_.number : index + 1),
          routes_(routes.ofGroup[index]), flows_(flows.subspan(routes_.route)), occupancy_(occupancy), random_(random),
          prototype_{.speed = group_.speed,
                     .radius = group_.radius,
                     .route = routes.ofGroup[index].route,
                     .otherRoute = routes.ofGroup[index].other,
                     .onCorners = routes.routes[routes.ofGroup[index].route].footprint.onCorners()},
          rect_(roomyRect()) {}

    void placeAll(std::vector<InitialAgent>& agents, std::uint32_t agentsPerCycle, std::uint32_t mineRoutes) {
        std::optional<WorkCycle> cycle;
        for (std::uint32_t i = 0; i < group_.count; ++i) {
            if (content::entersOverTime(group_)) {
                agents.push_back(group_.start ? placeToEnter(i) : placeAsRecorded(group_.entrances[i]));
            } else {
                if (group_.goal.empty() && group_.speed > 0.0F && i % agentsPerCycle == 0) {
                    cycle = planCycle(mineRoutes);
                }
                agents.push_back(cycle ? placeInCycle(*cycle) : placeAtHome());
            }
            if (agents.back().state != kStateWaiting) {
                occupancy_.insert(agents.back().position, group_.radius);
            }
        }
    }

private:
    /// In the group's rectangle, at rest.
    InitialAgent placeAtHome() { return placeAt(findHome(kTriesForAFreeSpot)); }

    InitialAgent placeAt(vec2 position) {
        InitialAgent agent = prototype_;
        agent.position = position;
        if (group_.speed > 0.0F) {
            const bool hasWay = flows_.front().hasPathFrom(agent.position);
            agent.state = !hasWay ? kStateUnreachable : group_.goal.empty() ? kStateToMine : kStateWalk;
            agent.direction = flows_.front().directionAt(agent.position);
            agent.currentSpeed =
                hasWay && (group_.isUnderWay || !group_.back.empty()) ? kSpeedInTraffic * agent.speed : 0.0F;
            individualise(agent);
        }
        return agent;
    }

    /// The group's agents are due at even intervals.
    InitialAgent placeToEnter(std::uint32_t index) {
        InitialAgent agent = placeAtHome();
        const float share = static_cast<float>(index) / static_cast<float>(std::max(group_.count, 2U) - 1);
        agent.secondsToEntry = glm::mix(group_.start->x, group_.start->y, share);
        agent.currentSpeed = agent.state == kStateUnreachable ? 0.0F : agent.speed;
        if (agent.secondsToEntry >= 0.5F * kStepSeconds || !occupancy_.clearsAgents(agent.position, group_.radius)) {
            agent.state = kStateWaiting;
        }
        return agent;
    }

    InitialAgent placeAsRecorded(const content::Entrance& entrance) {
        InitialAgent agent = placeAt(nearestStandingRoom(entrance));
        if (!group_.goal.empty()) {
            agent.route = routes_.ofGoal[entrance.goal];
            agent.otherRoute = group_.back.empty() ? agent.route : agent.otherRoute;
        }
        if (const float speed = glm::length(entrance.velocity); speed > kLeastEntrySpeed && agent.speed > 0.0F) {
            agent.direction = entrance.velocity / speed;
            agent.currentSpeed = std::min(speed, agent.speed);
        }
        agent.secondsToEntry = entrance.seconds;
        agent.state = entrance.seconds >= 0.5F * kStepSeconds ? kStateWaiting : agent.state;
        return agent;
    }

    /// A tracked head may lean over a wall, or pass nearer to it than a disc can.
    vec2 nearestStandingRoom(const content::Entrance& entrance) {
        constexpr int kTries = 4000;
        constexpr float kGoldenAngle = 2.39996F;
        for (int attempt = 0; attempt < kTries; ++attempt) {
            const auto turns = static_cast<float>(attempt);
            const float distance = (kFarthestNudge + group_.radius) * std::sqrt(turns / kTries);
            const vec2 at = entrance.position + distance * content::directionOf(kGoldenAngle * turns);
            if (canStandAt(at)) {
                return at + pointInDisc(random_, kPileRadius);
            }
        }
        const dvec2 given = world_.coordinates.fromGround(entrance.position);
        throw InputError("{}:{}: this person enters at ({:.2f}, {:.2f}), where an agent of radius {} m has no room to "
                         "stand; are the unit and the map right?",
                         group_.tracks.string(), entrance.line, given.x, given.y, group_.radius);
    }

    WorkCycle planCycle(std::uint32_t mineRoutes) {
        const auto plan = [&] {
            return WorkCycle(flows_, findHome(1), random_.below(mineRoutes),
                             kSpeedInTraffic * group_.speed / world_.cellSize);
        };
        WorkCycle cycle = plan();
        for (int attempt = 0; cycle.empty() && attempt < kTriesForACycle; ++attempt) {
            cycle = plan();
        }
        return cycle;
    }

    /// At a random moment of the cycle. The more often the spot is taken, the farther from the path it looks.
    InitialAgent placeInCycle(const WorkCycle& cycle) {
        constexpr int kTriesInAnActivity = 12;
        constexpr float kMetresPerTry = 0.9F;
        for (int round = 0; round < kTriesForAFreeSpot && !cycle.empty(); ++round) {
            const Activity& activity = cycle.pickActivity(random_);
            const FlowField& flow = flows_[activity.errand];
            for (int attempt = 2; attempt < 2 + kTriesInAnActivity; ++attempt) {
                const float spread = kMetresPerTry * static_cast<float>(attempt);
                const vec2 onPath = activity.path[random_.below(count32(activity.path))];
                const vec2 ahead = isWork(activity.state) ? vec2(0.0F) : flow.directionAt(onPath);
                const vec2 at = onPath + 0.6F * spread * vec2(-ahead.y, ahead.x) + pointInDisc(random_, spread);
                if ((isWork(activity.state) ? flow.isInSite(at) : flow.hasPathFrom(at)) &&
                    occupancy_.clearsWalls(at, group_.radius) &&
                    occupancy_.clearsAgents(at, (round < 3 ? 2.0F : 1.0F) * group_.radius)) {
                    return inActivity(activity, at);
                }
            }
        }
        return placeAtHome();
    }

    /// A small pile sorts itself out, but a large one would cost quadratic time in every step.
    content::Rect roomyRect() const {
        content::Rect rect{glm::clamp(group_.rect.min, vec2(0.0F), world_.size),
                           glm::clamp(group_.rect.max, vec2(0.0F), world_.size)};
        const auto isTooSmall = [&] {
            const vec2 size = rect.max - rect.min + 2.0F * group_.radius;
            return discArea(group_) > size.x * size.y && rect.max - rect.min != world_.size;
        };
        if (group_.count > kLargestPile && isTooSmall()) {
            while (isTooSmall()) {
                rect = widened(rect);
            }
            log::warning("the {} agents of group {} do not fit in its rect, so they start in [{:.1f}, {:.1f}, {:.1f}, "
                         "{:.1f}]",
                         group_.count, number_, rect.min.x, rect.min.y, rect.max.x, rect.max.y);
        }
        return rect;
    }

    content::Rect widened(content::Rect rect) const {
        return {glm::max(rect.min - group_.radius, 0.0F), glm::min(rect.max + group_.radius, world_.size)};
    }

    bool canStandAt(vec2 point) const {
        return occupancy_.clearsWalls(point, group_.radius) && flows_.front().codeAt(point) != kFlowBlocked;
    }

    /// The centres of the cells in or right beside the rectangle on which an agent can stand.
    void listOpenNodes() {
        const content::Rect beside = widened(widened(rect_));
        const auto [first, last] = content::cellsUnder(beside, world_.cellSize, world_.blocked.size());
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                const vec2 node = (vec2(x, y) + (prototype_.onCorners ? 0.0F : 0.5F)) * world_.cellSize;
                if (flows_.front().codeAt(node) != kFlowBlocked) {
                    openNodes_.push_back(node);
                }
            }
        }
        if (openNodes_.empty()) {
            throw InputError("group {} has no room to stand: its rect, [{}, {}, {}, {}], holds no ground that is {} m "
                             "clear of walls",
                             number_, rect_.min.x, rect_.min.y, rect_.max.x, rect_.max.y, group_.radius);
        }
    }

    /// A free spot, or else the one with the least overlap.
    vec2 findHome(int tries) {
        std::optional<vec2> taken;
        float leastOverlap = kInfinity;
        for (int attempt = 0; attempt < tries || (!taken && attempt < kTriesForAFreeSpot); ++attempt) {
            const vec2 at{random_.uniform(rect_.min.x, rect_.max.x), random_.uniform(rect_.min.y, rect_.max.y)};
            if (canStandAt(at)) {
                // A wide worker may fit into a pocket of the hills that it could never leave.
                const bool isStranded = group_.goal.empty() && group_.speed > 0.0F && !flows_.front().hasPathFrom(at);
                const float overlap = isStranded ? kInfinity : occupancy_.overlapUpTo(at, group_.radius, leastOverlap);
                if (overlap == 0.0F) {
                    return at;
                }
                taken = overlap < leastOverlap ? at : taken.value_or(at);
                leastOverlap = std::min(leastOverlap, overlap);
            }
        }
        if (!taken && openNodes_.empty()) {
            listOpenNodes();
        }
        const vec2 spot = taken ? *taken : openNodes_[random_.below(count32(openNodes_))];
        return spot + pointInDisc(random_, std::max(kPileRadius, 1e-6F * glm::length(spot)));
    }

    void individualise(InitialAgent& agent) {
        agent.odometer = random_.uniform(0.0F, 4.0F);
        if (group_.goal.empty()) {
            agent.flags |= kFroblinBit;
            agent.speed *= 1.0F + random_.uniform(-kFroblinSpeedSpread, kFroblinSpeedSpread);
            agent.secondsToHunger = std::max(random_.uniform(-0.25F, 1.0F), 0.0F) * kSecondsBetweenMeals;
            agent.secondsToSleep = std::max(random_.uniform(-0.12F, 1.0F), 0.0F) * kSecondsBetweenSleeps;
        }
    }

    InitialAgent inActivity(const Activity& activity, vec2 position) {
        InitialAgent agent = prototype_;
        individualise(agent);
        agent.position = position;
        agent.state = activity.state;
        agent.route += activity.errand;
        agent.direction = flows_[activity.errand].directionAt(position);
        agent.flags |= activity.errand == kTownRoute ? kCarryingBit : 0;
        if (isWork(activity.state)) {
            agent.secondsOfWork = random_.uniform(0.05F, 1.0F) * secondsOfWork(activity.state);
        } else {
            agent.currentSpeed = kSpeedInTraffic * agent.speed;
        }
        return agent;
    }

    const content::World& world_;
    const content::Group& group_;
    std::size_t number_;
    const GroupRoutes& routes_;
    std::span<const FlowField> flows_; ///< From the group's first route on
    OccupancyGrid& occupancy_;
    Random& random_;
    InitialAgent prototype_;
    content::Rect rect_;
    std::vector<vec2> openNodes_;
};

void warnOfUnreachableGoals(std::span<const InitialAgent> agents, const RouteTable& routes,
                            std::span<const FlowField> flows, std::uint32_t mineRoutes) {
    std::map<std::string, std::uint32_t> cutOff;
    for (const InitialAgent& agent : agents) {
        const auto hasWay = [&](const FlowField& flow) { return flow.codeAt(agent.position) != kFlowUnreachable; };
        const std::string& goal = routes.routes[agent.route].goal;
        if (agent.state == kStateIdle) {
            continue;
        }
        if (goal.empty() && !std::ranges::any_of(flows.subspan(agent.otherRoute, mineRoutes), hasWay)) {
            ++cutOff["a mine"];
        } else if (goal.empty() && !hasWay(flows[agent.otherRoute + kTownRoute])) {
            ++cutOff["a town"];
        } else if (!goal.empty() && !(hasWay(flows[agent.route]) && hasWay(flows[agent.otherRoute]))) {
            ++cutOff[fmt::format("goal \"{}\"",
                                 hasWay(flows[agent.route]) ? routes.routes[agent.otherRoute].goal : goal)];
        }
    }
    for (const auto& [goal, count] : cutOff) {
        log::warning("{} {} cannot reach {}: it is missing, walled off, or behind gaps too narrow", count,
                     count == 1 ? "agent" : "agents", goal);
    }
}

} // namespace

void checkCrowdFits(const content::World& world) {
    double covered = 0.0;
    double count = 0.0;
    for (const content::Group& group : world.groups) {
        count += content::entersOverTime(group) ? 0 : group.count;
        covered += discArea(group);
    }
    const double open =
        static_cast<double>(std::ranges::count(world.blocked.cells(), 0)) * world.cellSize * world.cellSize;
    if (covered > kDensestPacking * open) {
        throw InputError("{:.0f} agents do not fit on the world's {:.0f} m² of open ground; at most {:.0f} would",
                         count, open, std::floor(count * kDensestPacking * open / covered));
    }
}

std::vector<InitialAgent> populate(const content::World& world, const WallMap& walls, const RouteTable& routes,
                                   std::span<const FlowField> flows, std::uint32_t seed) {
    const std::uint32_t total = content::agentsIn(world.groups);
    const std::uint32_t mineRoutes = countMineRoutes(errandsOfSites(world));
    OccupancyGrid occupancy(world, walls, total);
    Random random(seed);
    std::vector<GroupPlacer> placers;
    placers.reserve(world.groups.size());
    for (std::size_t index = 0; index < world.groups.size(); ++index) {
        placers.emplace_back(world, index, routes, flows, occupancy, random);
    }
    const auto placeAll = [&] {
        std::vector<InitialAgent> placed;
        placed.reserve(total);
        for (GroupPlacer& placer : placers) {
            placer.placeAll(placed, std::max(total / kMostCycles, 2U), mineRoutes);
        }
        return placed;
    };
    const auto key = [&] {
        std::uint64_t hash = cache::keyOf(world, seed);
        for (const FlowField& flow : flows) {
            hash = cache::keyOf(hash, flow.words());
        }
        return hash;
    };
    std::vector<InitialAgent> agents = total < kLeastCachedCrowd ? placeAll() : cache::recall(key(), placeAll);
    warnOfUnreachableGoals(agents, routes, flows, mineRoutes);
    return agents;
}

} // namespace froblins::crowd
