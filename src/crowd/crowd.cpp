#include "crowd/crowd.hpp"

#include <algorithm>
#include <optional>

#include "content/flat_world.hpp"
#include "content/patrol.hpp"
#include "core/error.hpp"
#include "core/random.hpp"
#include "crowd/avoidance.hpp"
#include "crowd/census.hpp"
#include "crowd/congestion.hpp"
#include "crowd/field_solver.hpp"
#include "crowd/images.hpp"
#include "crowd/overlay_painter.hpp"
#include "crowd/population.hpp"
#include "crowd/static_cost.hpp"
#include "crowd/steering.hpp"
#include "gpu/blocking.hpp"

namespace froblins::crowd {
namespace {

static_assert(kStateNames.size() == shared::kStateCount);
static_assert(content::kMaxHazards + 1 == shared::kHazardSlots);

shared::CrowdUniforms describe(const content::World& world, const BinGrid& grid, std::uint32_t seed) {
    shared::CrowdUniforms uniforms{.worldSize = world.size,
                                   .cells = content::gridSize(world.size, world.cellSize),
                                   .cellSize = world.cellSize,
                                   .seed = hash32(seed)};
    uniforms.agentCount = content::agentsIn(world.groups);
    for (const content::Group& group : world.groups) {
        uniforms.largestRadius = std::max(uniforms.largestRadius, group.radius);
    }
    uniforms.bins = grid.count;
    uniforms.binSize = grid.size;
    return uniforms;
}

/// The way to town says most about a Froblin's world, so it comes first.
std::uint32_t shownRoute(const std::vector<Route>& routes, std::uint32_t goal) {
    return ((routes.front().goal.empty() ? shared::kTownRoute : 0) + goal) % count32(routes);
}

} // namespace

struct Crowd::Passes {
    Passes(gpu::Device& owner, const content::World& world, std::uint32_t seed)
        : device(owner), grid(chooseBinGrid(world)), uniforms(describe(world, grid, seed)), routes(listRoutes(world)),
          states(device, uniforms.agentCount), bins(device, grid, uniforms.agentCount), congestion(device, world),
          solver(device, uniforms.cells, world.cellSize, count32(routes.routes)),
          wallMap(makeImage(device, "wall map", gridSpec(VK_FORMAT_R32_UINT, uniforms.cells))), avoidance(device),
          steering(device, world), census(device) {}

    StepUniforms currentUniforms(gpu::Commands& commands) {
        uniforms.hazards[hazards.size()] = vec4(0.0F);
        std::ranges::transform(hazards, uniforms.hazards, [](const content::Hazard& hazard) {
            return vec4(hazard.position, std::max(hazard.radius, 0.01F),
                        hazard.kind == content::HazardKind::Ghost ? 1.0F : 0.0F);
        });
        return stageUniforms(commands, uniforms, stepCount);
    }

    /// Sets the uniforms for a step that sorts, or for one that goes on with the last sort's slots.
    void chooseBodies() {
        const bool sorts = stepsSinceSort == 0;
        uniforms.sortedBodies = sorts ? 1 - newestBodies : newestBodies;
        uniforms.isFreshlySorted = sorts ? 1 : 0;
        uniforms.drift = grid.driftPerStep * static_cast<float>(stepsSinceSort);
    }

    /// Outside a step. The next one sorts again.
    void renewCongestion(gpu::Commands& commands) {
        stepsSinceSort = 0;
        chooseBodies();
        const StepUniforms now = currentUniforms(commands);
        congestion.renew(commands, now, bins.record(commands, now, states));
    }

    /// Uploads the wall map and every route's static costs.
    void uploadWorld(const content::World& world, const WallMap& walls) {
        replaceLayer(wallMap, 0, gpu::bytesOf(walls.cells().cells()));
        congestion.setGround(world);
        const std::vector<std::uint32_t> siteErrands = errandsOfSites(world);
        uniforms.mineRoutes = countMineRoutes(siteErrands);
        Grid<std::uint8_t> withoutGoal;
        for (std::uint32_t i = 0; i < routes.routes.size(); ++i) {
            const Route& route = routes.routes[i];
            if (i == 0 || route.footprint.radius != routes.routes[i - 1].footprint.radius) {
                withoutGoal = staticCosts(world, walls, route.footprint);
                markStanding(withoutGoal, standing, world.cellSize, route.footprint);
            }
            Grid<std::uint8_t> nodes = withoutGoal;
            markGoal(nodes, world, route, siteErrands);
            solver.setStaticCosts(i, nodes);
        }
    }

    /// Brings the bins, the costs and every route up to date at once.
    void solveAfresh() {
        gpu::runNow(device, [&](gpu::Commands& commands) { renewCongestion(commands); });
        solver.solveAll(congestion.latest());
    }

    void placeAgents(const content::World& world, const WallMap& walls, std::uint32_t seed) {
        std::vector<Grid<std::uint16_t>> words = solver.downloadFlows();
        std::vector<FlowField> flows;
        flows.reserve(routes.routes.size());
        for (const Route& route : routes.routes) {
            flows.emplace_back(std::move(words[flows.size()]), world.cellSize, route.footprint);
        }
        const std::vector<InitialAgent> initial = populate(world, walls, routes, flows, seed);
        states.place(initial);
        for (const InitialAgent& agent : initial) {
            if (agent.speed == 0.0F) {
                standing.emplace_back(agent.position, agent.radius);
            }
        }
        if (!standing.empty() && standing.size() < initial.size()) {
            uploadWorld(world, walls);
            solveAfresh();
        }
        const auto carried = std::ranges::count_if(
            initial, [](const InitialAgent& agent) { return (agent.flags & shared::kCarryingBit) != 0; });
        gpu::runNow(device, [&](gpu::Commands& commands) {
            renewCongestion(commands);
            steering.resetGold(commands, static_cast<std::uint32_t>(carried));
            census.count(commands, currentUniforms(commands), states, steering.gold());
        });
    }

    gpu::Device& device;
    BinGrid grid;
    shared::CrowdUniforms uniforms;
    RouteTable routes;
    std::vector<content::Hazard> hazards;
    std::vector<vec3> standing; ///< The discs of those who never move
    std::uint64_t stepCount = 0;
    int newestBodies = shared::kFirstBodyLayer;
    std::uint32_t stepsSinceSort = 0; ///< 0 if the next step must sort

    AgentStates states;
    Bins bins;
    Congestion congestion;
    FieldSolver solver;
    gpu::Image wallMap;
    Avoidance avoidance;
    Steering steering;
    Census census;
    std::optional<OverlayPainter> painter;
};

std::uint32_t stateOf(const shared::Agent& agent) {
    return agent.status >> shared::kStateShift & 15U;
}

MemoryNeed memoryNeed(const content::World& world) {
    const BinGrid grid = chooseBinGrid(world);
    const shared::CrowdUniforms sizes = describe(world, grid, 0);
    const std::uint64_t wallMapBytes = sizeof(std::uint32_t) * sizes.cells.x * sizes.cells.y;
    const std::uint32_t routeCount = count32(listRoutes(world).routes);
    return {.totalBytes = AgentStates::bytesNeeded(sizes.agentCount) + Bins::bytesNeeded(grid, sizes.agentCount) +
                          Congestion::bytesNeeded(world) + FieldSolver::bytesNeeded(sizes.cells, routeCount) +
                          wallMapBytes,
            .largestBufferBytes = sizeof(shared::Agent) * sizes.agentCount,
            .flowBytes = FieldSolver::flowBytes(sizes.cells, routeCount)};
}

Crowd::Crowd(gpu::Device& device, const content::World& world, std::uint32_t seed) {
    checkCrowdFits(world);
    const WallMap walls(world);
    passes_ = std::make_unique<Passes>(device, world, seed);
    std::vector<content::Hazard> patrolling(world.hazards.size());
    std::ranges::transform(world.hazards, patrolling.begin(), content::withClosedPatrol);
    setHazards(std::move(patrolling));
    passes_->uploadWorld(world, walls);
    passes_->solveAfresh();
    passes_->placeAgents(world, walls, seed);
}

Crowd::~Crowd() = default;

void Crowd::step(gpu::Commands& commands) {
    Passes& passes = *passes_;
    for (content::Hazard& hazard : passes.hazards) {
        content::patrol(hazard, shared::kStepSeconds);
    }
    passes.chooseBodies();
    const StepUniforms uniforms = passes.currentUniforms(commands);
    const BinnedAgents binned = passes.bins.latest(passes.states);

    commands.beginPass("field");
    const CongestionMap congestion = passes.congestion.record(commands, uniforms, binned);
    const FlowFields flows = passes.solver.record(commands, congestion);
    commands.beginPass("bins");
    if (passes.stepsSinceSort == 0) {
        passes.bins.record(commands, uniforms, passes.states);
    }
    commands.beginPass("avoid");
    const PlannedAgents planned = passes.avoidance.record(commands, uniforms, passes.states, binned, congestion,
                                                          {passes.wallMap, passes.congestion.openShares()});
    commands.beginPass("steer");
    passes.steering.record(commands, uniforms, planned, flows, passes.wallMap);

    passes.newestBodies = 1 - passes.uniforms.sortedBodies;
    passes.stepsSinceSort = ++passes.stepCount % passes.grid.stepsPerSort == 0 ? 0 : passes.stepsSinceSort + 1;
}

void Crowd::advance(gpu::Commands& commands, std::uint32_t steps) {
    for (std::uint32_t taken = 0; taken < steps; ++taken) {
        step(commands);
    }
}

std::uint64_t Crowd::stepCount() const {
    return passes_->stepCount;
}

const gpu::Buffer& Crowd::agents() const {
    return passes_->states.agents();
}

std::uint32_t Crowd::agentCount() const {
    return passes_->uniforms.agentCount;
}

const std::vector<content::Hazard>& Crowd::hazards() const {
    return passes_->hazards;
}

void Crowd::setHazards(std::vector<content::Hazard> hazards) {
    if (hazards.size() > content::kMaxHazards) {
        throw InputError("{} ghosts and poisons are too many; the limit is {}", hazards.size(), content::kMaxHazards);
    }
    passes_->hazards = std::move(hazards);
}

void Crowd::updateWorld(const content::World& world) {
    if (world.blocked.size() != passes_->uniforms.cells) {
        throw Error("a crowd cannot move to a world of another size");
    }
    passes_->steering.setGround(world);
    passes_->uploadWorld(world, WallMap(world));
    passes_->solveAfresh();
}

void Crowd::requestStatistics(gpu::Commands& commands) {
    passes_->census.count(commands, passes_->currentUniforms(commands), passes_->states, passes_->steering.gold());
}

const Statistics& Crowd::statistics() const {
    return passes_->census.statistics();
}

void Crowd::readAgent(gpu::Commands& commands, std::uint32_t id, std::function<void(const shared::Agent&)> done) {
    passes_->census.find(commands, passes_->currentUniforms(commands), passes_->states, id, std::move(done));
}

void Crowd::readRoute(gpu::Commands& commands, std::uint32_t id, RouteReceiver done) {
    passes_->census.traceRoute(commands, passes_->currentUniforms(commands), passes_->states, passes_->solver.latest(),
                               id, std::move(done));
}

const gpu::Image& Crowd::drawOverlay(gpu::Commands& commands, Overlay overlay, std::uint32_t goal) {
    Passes& passes = *passes_;
    if (!passes.painter) {
        passes.painter.emplace(passes.device, passes.uniforms.cells);
    }
    const std::vector<Route>& routes = passes.routes.routes;
    const std::uint32_t route = routes.empty() ? 0 : shownRoute(routes, goal);
    return passes.painter->record(commands, passes.currentUniforms(commands), passes.bins.latest(passes.states),
                                  passes.congestion.latest(), passes.solver.latest(),
                                  {overlay, route, routes.empty() ? Footprint{} : routes[route].footprint});
}

std::string Crowd::goalName(std::uint32_t goal) const {
    const std::vector<Route>& routes = passes_->routes.routes;
    return routes.empty() ? "nowhere" : nameOf(routes[shownRoute(routes, goal)]);
}

} // namespace froblins::crowd
