#include "crowd/field_solver.hpp"

#include <algorithm>

#include "crowd_shaders.hpp"
#include "gpu/blocking.hpp"

namespace froblins::crowd {
namespace {

using shared::kRoutesPerSolve;
using shared::kTileSide;

/// A wave moves one tile in a round.
constexpr std::uint32_t kRoundsPerStep = 3;
constexpr int kStepsPerSubmission = 16;

ivec2 tilesOver(ivec2 nodes) {
    return divideRoundingUp(nodes, ivec2(kTileSide));
}

std::uint32_t batchesOf(std::uint32_t routeCount) {
    return std::max(divideRoundingUp(routeCount, kRoutesPerSolve), 1U);
}

/// A flag and a place in either queue for each job.
std::uint64_t queueBytes(ivec2 tiles) {
    return std::uint64_t{3} * tiles.x * tiles.y * kRoutesPerSolve * sizeof(std::uint32_t);
}

gpu::ImageSpec nodeSpec(VkFormat format, ivec2 tiles, std::uint32_t layers) {
    return gridSpec(format, tiles * ivec2(kTileSide / 4, kTileSide), layers);
}

/// Each layer of an image of four nodes a texel, cut down to `nodes`.
template <typename Node>
std::vector<Grid<Node>> downloadNodes(const gpu::Image& image, ivec2 nodes) {
    const auto texels = gpu::download<std::array<Node, 4>>(image);
    gpu::runNow(image.device(), [&](gpu::Commands& commands) { commands.transition(image, gpu::kCompute); });
    std::vector<Grid<Node>> layers(image.layerCount(), Grid<Node>(nodes.x, nodes.y));
    for (int layer = 0; layer < std::ssize(layers); ++layer) {
        for (int y = 0; y < nodes.y; ++y) {
            const int row = layer * static_cast<int>(image.size().y) + y;
            std::memcpy(&layers[layer](0, y), &texels(0, row), nodes.x * sizeof(Node));
        }
    }
    return layers;
}

} // namespace

Grid<std::uint8_t> unitGround(const Grid<std::uint8_t>& blocked, ivec2 goal) {
    Grid<std::uint8_t> ground(blocked.width(), blocked.height());
    std::ranges::transform(blocked.cells(), ground.cells().begin(), [](std::uint8_t cell) {
        return cell != 0 ? shared::kGroundBlocked : shared::kGroundUnitCost;
    });
    ground(goal.x, goal.y) = shared::kGroundExit;
    return ground;
}

FieldSolver::FieldSolver(gpu::Device& device, ivec2 nodes, float cellSize, std::uint32_t routeCount,
                         const gpu::Image& congestion)
    : device_(device), congestion_(congestion), constants_{nodes, tilesOver(nodes), batchesOf(routeCount), cellSize},
      state_(device, "solver state", sizeof(shared::SolverState)),
      dispatches_(device, "solver dispatches", shared::kPhaseCount * sizeof(uvec4)),
      queues_(device, "solver queues", queueBytes(constants_.tiles)),
      times_(makeImage(device, "travel times",
                       nodeSpec(VK_FORMAT_R32G32B32A32_SFLOAT, constants_.tiles, kRoutesPerSolve))),
      ground_(makeImage(device, "route ground",
                        nodeSpec(VK_FORMAT_R8G8B8A8_UINT, constants_.tiles, constants_.batchCount * kRoutesPerSolve))),
      costs_(makeImage(device, "route costs", nodeSpec(VK_FORMAT_R8G8B8A8_UINT, constants_.tiles, kRoutesPerSolve))),
      flows_(makeImage(device, "flows", nodeSpec(VK_FORMAT_R16G16B16A16_UINT, constants_.tiles, ground_.layerCount()))),
      plan_(device, shaders::crowd::field_plan_comp),
      phases_{gpu::Pipeline(device, shaders::crowd::field_reset_comp),
              gpu::Pipeline(device, shaders::crowd::field_relax_comp),
              gpu::Pipeline(device, shaders::crowd::field_publish_comp)} {}

std::uint64_t FieldSolver::bytesNeeded(ivec2 nodes, std::uint32_t routeCount) {
    const ivec2 tiles = tilesOver(nodes);
    const std::uint64_t perRoute = sizeof(std::uint8_t) + sizeof(std::uint16_t);
    const std::uint64_t perNode =
        kRoutesPerSolve * (sizeof(float) + sizeof(std::uint8_t) + batchesOf(routeCount) * perRoute);
    return perNode * tiles.x * tiles.y * kTileSide * kTileSide + queueBytes(tiles);
}

void FieldSolver::setGround(std::uint32_t route, const Grid<std::uint8_t>& ground) {
    const ivec2 size = constants_.tiles * kTileSide;
    Grid<std::uint8_t> padded(size.x, size.y, shared::kGroundBlocked);
    for (int y = 0; y < ground.height(); ++y) {
        std::copy_n(&ground(0, y), ground.width(), &padded(0, y));
    }
    replaceLayer(ground_, route, gpu::bytesOf(padded.cells()));
}

void FieldSolver::record(gpu::Commands& commands, std::uint32_t mostSolves) const {
    const gpu::Bindings bindings = {state_,
                                    queues_,
                                    gpu::storage(times_),
                                    gpu::storage(ground_),
                                    gpu::storage(costs_),
                                    gpu::storage(flows_),
                                    dispatches_,
                                    gpu::sampled(congestion_, gpu::Filter::Bilinear)};
    shared::SolverConstants constants = constants_;
    constants.mostSolves = mostSolves;
    const gpu::Use anyUse = gpu::kCompute | gpu::kIndirect;
    for (std::uint32_t round = 0; round < kRoundsPerStep; ++round) {
        constants.onlyRelax = round > 0 ? 1 : 0;
        commands.bind(plan_, bindings);
        commands.push(constants);
        commands.dispatch(1);
        commands.barrier(anyUse, anyUse);
        for (std::uint32_t phase = 0; phase < shared::kPhaseCount; ++phase) {
            if (round == 0 || phase == shared::kPhaseRelax) {
                commands.bind(phases_[phase], bindings);
                commands.push(constants);
                commands.dispatchIndirect(dispatches_, phase * sizeof(uvec4));
                commands.barrier(anyUse, anyUse);
            }
        }
    }
}

void FieldSolver::solveAll() {
    gpu::Commands commands(device_);
    shared::SolverState state{};
    for (bool fresh = true; state.solves < constants_.batchCount; fresh = false) {
        commands.begin();
        if (fresh) {
            commands.fill(state_, 0);
            commands.barrier(gpu::kTransferWrite, gpu::kCompute);
        }
        for (int step = 0; step < kStepsPerSubmission; ++step) {
            record(commands, constants_.batchCount);
        }
        commands.readValue<shared::SolverState>(state_, 0, [&](const auto& value) { state = value; });
        commands.submit();
        commands.wait();
    }
}

Grid<float> FieldSolver::downloadTimes(std::uint32_t route) const {
    Grid<float> times = std::move(downloadNodes<float>(times_, constants_.nodes)[route % kRoutesPerSolve]);
    std::ranges::replace_if(
        times.cells(), [](float time) { return time >= shared::kUnreached; }, kInfinity);
    return times;
}

std::vector<Grid<std::uint16_t>> FieldSolver::downloadFlows() const {
    return downloadNodes<std::uint16_t>(flows_, constants_.nodes);
}

} // namespace froblins::crowd
