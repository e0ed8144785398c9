#include "crowd/costs.hpp"

#include "crowd_shaders.hpp"

namespace froblins::crowd {
namespace {

constexpr std::uint32_t kBands = 12;
/// Congestion then remembers about two seconds, so that routes do not swing with every passing knot of agents.
constexpr float kBlend = 0.2F;

struct Band {
    std::uint32_t firstRow;
    float blend;
};

} // namespace

Costs::Costs(gpu::Device& device, BinGrid grid, const gpu::Image& surcharges)
    : surcharges_(surcharges), congestion_(makeImage(device, "congestion", gridSpec(VK_FORMAT_R32_UINT, grid.count))),
      gather_(device, shaders::crowd::cost_congestion_comp), resample_(device, shaders::crowd::cost_surcharge_comp) {}

void Costs::advance(gpu::Commands& commands, const gpu::Bindings& shared, std::uint64_t step) const {
    record(commands, shared, static_cast<std::uint32_t>(step % kBands), kBands, kBlend);
}

void Costs::renew(gpu::Commands& commands, const gpu::Bindings& shared) const {
    record(commands, shared, 0, 1, 1.0F);
}

void Costs::record(gpu::Commands& commands, const gpu::Bindings& shared, std::uint32_t band, std::uint32_t bandCount,
                   float blend) const {
    const auto cover = [&](const gpu::Pipeline& pipeline, uvec2 size) {
        const std::uint32_t firstRow = size.y * band / bandCount;
        commands.bind(pipeline, {gpu::storage(congestion_), gpu::storage(surcharges_)}, shared);
        commands.push(Band{firstRow, blend});
        commands.dispatch(size.x, size.y * (band + 1) / bandCount - firstRow);
        computeBarrier(commands);
    };
    cover(gather_, congestion_.size());
    cover(resample_, surcharges_.size());
}

} // namespace froblins::crowd
