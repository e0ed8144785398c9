#include "crowd/bins.hpp"

#include <algorithm>
#include <cmath>

#include "crowd/images.hpp"
#include "crowd_shaders.hpp"

namespace froblins::crowd {
namespace {

constexpr float kMostDrift = 0.2F;       // metres
constexpr float kNarrowestColumn = 0.4F; // of a row's depth
constexpr float kBinsPerAgent = 1.2F;
constexpr float kBinsOfAnyCrowd = 16384.0F;
constexpr float kMostBinsASide = 4096.0F; // The largest image that Vulkan guarantees

/// The ground's bins, those of the absent agents, and the end of the last.
std::uint32_t startCountOf(BinGrid grid, std::uint32_t agentCount) {
    return grid.count.x * grid.count.y + divideRoundingUp(agentCount, shared::kAbsentAgentsPerBin) + 1;
}

} // namespace

BinGrid chooseBinGrid(const content::World& world) {
    const std::uint32_t agentCount = content::agentsIn(world.groups);
    float radius = 0.0F;
    float stride = 0.0F;
    for (const content::Group& group : world.groups) {
        radius = std::max(radius, group.radius);
        stride = std::max(stride, group.speed * shared::kStepSeconds);
    }
    const bool sortsAlways =
        stride * (shared::kStepsPerPlan - 1) > kMostDrift || std::ranges::any_of(world.groups, content::entersOverTime);
    const std::uint32_t stepsPerSort = sortsAlways ? 1 : shared::kStepsPerPlan;
    const float bodies = 4.0F * radius + 2.0F * stride * static_cast<float>(stepsPerSort - 1);
    const float smallest = std::max(bodies + 2.0F * shared::kContactMargin + shared::kContactLookAhead,
                                    (bodies + shared::kLookAhead + shared::kLookAside) / 3.0F);
    const float area =
        world.size.x * world.size.y / std::max(kBinsPerAgent * static_cast<float>(agentCount), kBinsOfAnyCrowd);
    const float depth = std::max(smallest, std::sqrt(area));
    const vec2 size =
        glm::max(vec2(std::max(area / depth, kNarrowestColumn * depth), depth), world.size / (kMostBinsASide - 1.0F));
    return {glm::max(ivec2(glm::ceil(world.size / size)), 1), size, stepsPerSort, stride};
}

Bins::Bins(gpu::Device& device, BinGrid grid, std::uint32_t agentCount)
    : startCount_(startCountOf(grid, agentCount)),
      counts_(gpu::makeTable(device, "bin counts", VK_FORMAT_R32_UINT, startCount_)),
      starts_(gpu::makeTable(device, "bin starts", VK_FORMAT_R32_UINT, startCount_)),
      indices_(gpu::makeTable(device, "bin indices", VK_FORMAT_R32_UINT, agentCount, shared::kIndexLayerCount)),
      scan_(device, startCount_), count_(device, shaders::crowd::bin_count_comp),
      scatter_(device, shaders::crowd::bin_scatter_comp), order_(device, shaders::crowd::bin_order_comp) {}

std::uint64_t Bins::bytesNeeded(BinGrid grid, std::uint32_t agentCount) {
    const std::uint64_t perBin = 2 * sizeof(std::uint32_t);
    const std::uint64_t perAgent = shared::kIndexLayerCount * sizeof(std::uint32_t);
    // The serial scan has the smaller blocks, and so takes the more memory.
    return perBin * startCountOf(grid, agentCount) + perAgent * agentCount +
           gpu::ExclusiveScan::bytesNeeded(startCountOf(grid, agentCount), gpu::KernelShape::Serial);
}

BinnedAgents Bins::record(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states) const {
    const gpu::Bindings bindings = {uniforms.buffer, gpu::storage(starts_), gpu::storage(states.bodies()),
                                    gpu::storage(indices_), gpu::storage(counts_)};
    const auto forEachAgent = [&](const gpu::Pipeline& pipeline) {
        commands.bind(pipeline, bindings);
        commands.dispatch(uniforms.agentCount);
    };
    forEachAgent(count_);
    scan_.record(commands, counts_, starts_, startCount_);
    forEachAgent(scatter_);
    computeBarrier(commands);
    forEachAgent(order_);
    computeBarrier(commands);
    return latest(states);
}

} // namespace froblins::crowd
