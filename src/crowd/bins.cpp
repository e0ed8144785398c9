#include "crowd/bins.hpp"

#include <algorithm>
#include <cmath>

#include "crowd_shaders.hpp"

namespace froblins::crowd {
namespace {

constexpr float kSmallestBin = 1.0F; // metres
constexpr float kBinsPerAgent = 1.2F;
constexpr float kBinsOfAnyCrowd = 32768.0F;
constexpr float kMostBinsASide = 4096.0F; // The largest image that Vulkan guarantees

/// As chunkCount() in shaders/crowd/bins.glsl.
std::uint32_t chunksOf(BinGrid grid) {
    return (grid.count.x * grid.count.y + 1) / shared::kBinsPerChunk + 1;
}

gpu::ImageSpec perBinSpec(BinGrid grid) {
    return listSpec(VK_FORMAT_R32_UINT, chunksOf(grid) * shared::kBinsPerChunk);
}

} // namespace

BinGrid chooseBinGrid(const content::World& world) {
    const std::uint32_t agentCount = content::agentsIn(world.groups);
    float smallest = kSmallestBin;
    for (const content::Group& group : world.groups) {
        smallest = std::max(smallest, 2.0F * (2.0F * group.radius + shared::kSkin));
    }
    const float wanted = std::max(kBinsPerAgent * static_cast<float>(agentCount), kBinsOfAnyCrowd);
    const float size = std::max({smallest, std::sqrt(world.size.x * world.size.y / wanted),
                                 std::max(world.size.x, world.size.y) / (kMostBinsASide - 1.0F)});
    return {glm::max(ivec2(glm::ceil(world.size / size)), 1), size};
}

Bins::Bins(gpu::Device& device, BinGrid grid, std::uint32_t agentCount)
    : counts_(makeImage(device, "bin counts", perBinSpec(grid))),
      starts_(makeImage(device, "bin starts", perBinSpec(grid))),
      indices_(makeImage(device, "bin indices", listSpec(VK_FORMAT_R32_UINT, agentCount, shared::kIndexLayerCount))),
      chunks_(device, "bin chunks", chunksOf(grid) * sizeof(std::uint32_t)),
      passes_{{{{device, shaders::crowd::bin_count_comp}, agentCount},
               {{device, shaders::crowd::bin_sum_comp}, chunksOf(grid)},
               {{device, shaders::crowd::bin_scan_comp}, 1},
               {{device, shaders::crowd::bin_starts_comp}, chunksOf(grid)},
               {{device, shaders::crowd::bin_scatter_comp}, agentCount},
               {{device, shaders::crowd::bin_order_comp}, agentCount}}} {}

std::uint64_t Bins::bytesNeeded(BinGrid grid, std::uint32_t agentCount) {
    const std::uint64_t perChunk = 2 * shared::kBinsPerChunk + 1;
    return sizeof(std::uint32_t) * (perChunk * chunksOf(grid) + std::uint64_t{shared::kIndexLayerCount} * agentCount);
}

gpu::Bindings Bins::sharedBindings(gpu::BufferRange uniforms, const gpu::Image& walkers) const {
    return {uniforms, gpu::storage(walkers), gpu::storage(starts_), gpu::storage(indices_), gpu::storage(counts_)};
}

void Bins::record(gpu::Commands& commands, const gpu::Bindings& shared) const {
    for (const Pass& pass : passes_) {
        commands.bind(pass.pipeline, {chunks_}, shared);
        commands.dispatch(pass.invocations);
        computeBarrier(commands);
    }
}

} // namespace froblins::crowd
