#include "crowd/bins.hpp"

#include <algorithm>
#include <cmath>

#include "crowd/images.hpp"
#include "crowd_shaders.hpp"

namespace froblins::crowd {
namespace {

constexpr float kSmallestBin = 1.0F; // metres
constexpr float kBinsPerAgent = 1.2F;
constexpr float kBinsOfAnyCrowd = 32768.0F;
constexpr float kMostBinsASide = 4096.0F; // The largest image that Vulkan guarantees

/// The ground's bins, those of the absent agents, and the end of the last.
std::uint32_t startCountOf(BinGrid grid, std::uint32_t agentCount) {
    return grid.count.x * grid.count.y + divideRoundingUp(agentCount, shared::kAbsentAgentsPerBin) + 1;
}

} // namespace

BinGrid chooseBinGrid(const content::World& world) {
    const std::uint32_t agentCount = content::agentsIn(world.groups);
    float smallest = kSmallestBin;
    for (const content::Group& group : world.groups) {
        smallest = std::max(smallest, 2.0F * (2.0F * group.radius + shared::kContactMargin));
    }
    const float wanted = std::max(kBinsPerAgent * static_cast<float>(agentCount), kBinsOfAnyCrowd);
    const float size = std::max({smallest, std::sqrt(world.size.x * world.size.y / wanted),
                                 std::max(world.size.x, world.size.y) / (kMostBinsASide - 1.0F)});
    return {glm::max(ivec2(glm::ceil(world.size / size)), 1), size};
}

Bins::Bins(gpu::Device& device, BinGrid grid, std::uint32_t agentCount)
    : startCount_(startCountOf(grid, agentCount)), counts_(gpu::makeTable(device, "bin counts", VK_FORMAT_R32_UINT, startCount_)),
      starts_(gpu::makeTable(device, "bin starts", VK_FORMAT_R32_UINT, startCount_)),
      bodies_(gpu::makeTable(device, "sorted bodies", VK_FORMAT_R32G32B32A32_UINT, agentCount)),
      indices_(gpu::makeTable(device, "bin indices", VK_FORMAT_R32_UINT, agentCount, shared::kIndexLayerCount)),
      scan_(device, startCount_), count_(device, shaders::crowd::bin_count_comp),
      scatter_(device, shaders::crowd::bin_scatter_comp), order_(device, shaders::crowd::bin_order_comp) {}

std::uint64_t Bins::bytesNeeded(BinGrid grid, std::uint32_t agentCount) {
    const std::uint64_t perBin = 2 * sizeof(std::uint32_t);
    const std::uint64_t perAgent = sizeof(uvec4) + shared::kIndexLayerCount * sizeof(std::uint32_t);
    // The serial scan has the smaller blocks, and so takes the more memory.
    return perBin * startCountOf(grid, agentCount) + perAgent * agentCount +
           gpu::ExclusiveScan::bytesNeeded(startCountOf(grid, agentCount), gpu::KernelShape::Serial);
}

BinnedAgents Bins::record(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states) const {
    const gpu::Bindings bindings = {uniforms.buffer,       gpu::storage(states.table()), gpu::storage(starts_),
                                    gpu::storage(bodies_), gpu::storage(indices_),       gpu::storage(counts_)};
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
    return latest();
}

} // namespace froblins::crowd
