#include "render/visibility/pool_sharing.hpp"

#include "render_shaders.hpp"
#include "shaders/render/frame/constant_ids.h"

namespace froblins::render {
namespace {

constexpr VkDeviceSize kHistogramBytes = sizeof(std::uint32_t) * shared::kPoolCount * shared::kHistogramBuckets;

} // namespace

PoolSharing::PoolSharing(gpu::Device& device, std::uint32_t kindCount)
    : histograms_(device, "distance histograms", kHistogramBytes * kindCount),
      cutoffs_(device, "pool cut-offs", sizeof(shared::KindCutoffs) * shared::kMaxKinds) {}

void PoolSharing::begin(gpu::Commands& commands) const {
    commands.fill(histograms_, 0);
    commands.barrier(gpu::kTransferWrite, gpu::kCompute);
}

gpu::BufferRange PoolSharing::histogramsOf(std::uint32_t kind) const {
    return histograms_.range(kind * kHistogramBytes, kHistogramBytes);
}

void PoolSharing::record(gpu::Commands& commands, std::span<const shared::LodPolicy> policies) const {
    commands.barrier(gpu::kCompute, gpu::kCompute);
    commands.bind(shaders::render::distance_cutoffs_comp, {{shared::kIdKindCount, count32(policies)}},
                  {commands.stage(gpu::bytesOf(policies)), histograms_, cutoffs_});
    commands.dispatchGroups(shared::kPoolCount);
    commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kDrawInput);
}

} // namespace froblins::render
