#include "crowd/field_solver.hpp"

#include <algorithm>

#include "crowd/images.hpp"
#include "crowd_shaders.hpp"
#include "gpu/blocking.hpp"

namespace froblins::crowd {
namespace {

using shared::kRoutesPerSolve;
using shared::kTileSide;

/// The front moves one tile in a round.
constexpr std::uint32_t kRoundsPerStep = 3;
constexpr int kStepsPerSubmission = 16;

ivec2 tilesOver(ivec2 nodes) {
    return divideRoundingUp(nodes, ivec2(kTileSide));
}

std::uint32_t batchesOf(std::uint32_t routeCount) {
    return std::max(divideRoundingUp(routeCount, kRoutesPerSolve), 1U);
}

/// A flag and a place in either active list for each tile.
std::uint64_t activeListBytes(ivec2 tiles) {
    return std::uint64_t{3} * tiles.x * tiles.y * kRoutesPerSolve * sizeof(std::uint32_t);
}

gpu::ImageSpec nodeSpec(VkFormat format, ivec2 tiles, std::uint32_t layers) {
    return gridSpec(format, tiles * ivec2(kTileSide / 4, kTileSide), layers);
}

gpu::Constants constantsFor(gpu::KernelShape shape) {
    return {{shared::kIdSolverIsCooperative, shape == gpu::KernelShape::Cooperative}};
}

const gpu::Shader& relaxShader(gpu::KernelShape shape) {
    return shape == gpu::KernelShape::Cooperative ? shaders::crowd::eikonal_relax_comp
                                                  : shaders::crowd::eikonal_relax_serial_comp;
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

Grid<std::uint8_t> unitCosts(const Grid<std::uint8_t>& blocked, ivec2 goal) {
    Grid<std::uint8_t> staticCosts(blocked.width(), blocked.height());
    std::ranges::transform(blocked.cells(), staticCosts.cells().begin(),
                           [](std::uint8_t cell) { return cell != 0 ? shared::kNodeBlocked : shared::kNodeUnitCost; });
    staticCosts(goal.x, goal.y) = shared::kNodeExit;
    return staticCosts;
}

FieldSolver::FieldSolver(gpu::Device& device, ivec2 nodes, float cellSize, std::uint32_t routeCount,
                         gpu::KernelShape shape)
    : device_(device), constants_{nodes, tilesOver(nodes), batchesOf(routeCount), cellSize},
      state_(device, "solver state", sizeof(shared::SolverState)),
      dispatches_(device, "solver dispatches", shared::kPhaseCount * sizeof(uvec4)),
      activeLists_(device, "active tiles", activeListBytes(constants_.tiles)),
      times_(makeImage(device, "travel times",
                       nodeSpec(VK_FORMAT_R32G32B32A32_SFLOAT, constants_.tiles, kRoutesPerSolve))),
      staticCosts_(
          makeImage(device, "static costs",
                    nodeSpec(VK_FORMAT_R8G8B8A8_UINT, constants_.tiles, constants_.batchCount * kRoutesPerSolve))),
      costs_(makeImage(device, "route costs", nodeSpec(VK_FORMAT_R8G8B8A8_UINT, constants_.tiles, kRoutesPerSolve))),
      flows_(makeImage(device, "flow fields",
                       nodeSpec(VK_FORMAT_R16G16B16A16_UINT, constants_.tiles, staticCosts_.layerCount()))),
      schedule_(device, shaders::crowd::eikonal_schedule_comp, constantsFor(shape)),
      phases_{gpu::Pipeline(device, shaders::crowd::eikonal_reset_comp, constantsFor(shape)),
              gpu::Pipeline(device, relaxShader(shape)), gpu::Pipeline(device, shaders::crowd::eikonal_gradient_comp)} {
}

std::uint64_t FieldSolver::bytesNeeded(ivec2 nodes, std::uint32_t routeCount) {
    const ivec2 tiles = tilesOver(nodes);
    const std::uint64_t perRoute = sizeof(std::uint8_t) + sizeof(std::uint16_t);
    const std::uint64_t perNode =
        kRoutesPerSolve * (sizeof(float) + sizeof(std::uint8_t) + batchesOf(routeCount) * perRoute);
    return perNode * tiles.x * tiles.y * kTileSide * kTileSide + activeListBytes(tiles);
}

std::uint64_t FieldSolver::flowBytes(ivec2 nodes, std::uint32_t routeCount) {
    const ivec2 padded = tilesOver(nodes) * kTileSide;
    return sizeof(std::uint16_t) * kRoutesPerSolve * batchesOf(routeCount) * padded.x * padded.y;
}

void FieldSolver::setStaticCosts(std::uint32_t route, const Grid<std::uint8_t>& staticCosts) {
    const ivec2 size = constants_.tiles * kTileSide;
    Grid<std::uint8_t> padded(size.x, size.y, shared::kNodeBlocked);
    for (int y = 0; y < staticCosts.height(); ++y) {
        std::copy_n(&staticCosts(0, y), staticCosts.width(), &padded(0, y));
    }
    replaceLayer(staticCosts_, route, gpu::bytesOf(padded.cells()));
}

FlowFields FieldSolver::record(gpu::Commands& commands, const CongestionMap& congestion) const {
    recordRounds(commands, congestion, 0);
    return latest();
}

void FieldSolver::recordRounds(gpu::Commands& commands, const CongestionMap& congestion,
                               std::uint32_t mostSolves) const {
    const gpu::Bindings bindings = {state_,
                                    activeLists_,
                                    gpu::storage(times_),
                                    gpu::storage(staticCosts_),
                                    gpu::storage(costs_),
                                    gpu::storage(flows_),
                                    dispatches_,
                                    gpu::sampled(congestion.image, gpu::Filter::Bilinear)};
    shared::SolverConstants constants = constants_;
    constants.mostSolves = mostSolves;
    const gpu::Use anyUse = gpu::kCompute | gpu::kIndirect;
    for (std::uint32_t round = 0; round < kRoundsPerStep; ++round) {
        constants.onlyRelax = round > 0 ? 1 : 0;
        commands.bind(schedule_, bindings);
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

void FieldSolver::solveAll(const CongestionMap& congestion) {
    gpu::Commands commands(device_);
    shared::SolverState state{};
    for (bool fresh = true; state.solves < constants_.batchCount; fresh = false) {
        commands.begin();
        if (fresh) {
            commands.fill(state_, 0);
            commands.fill(activeLists_, 0); // A solve may have been under way
            commands.barrier(gpu::kTransferWrite, gpu::kCompute);
        }
        for (int step = 0; step < kStepsPerSubmission; ++step) {
            recordRounds(commands, congestion, constants_.batchCount);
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
