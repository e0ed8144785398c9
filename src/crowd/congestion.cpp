#include "crowd/congestion.hpp"

#include "crowd/images.hpp"
#include "crowd_shaders.hpp"

namespace froblins::crowd {
namespace {

constexpr VkFormat kFormat = VK_FORMAT_R16G16B16A16_SFLOAT;
constexpr std::uint32_t kBands = 12;
/// Congestion then remembers about two seconds, so that routes do not swing with every passing knot of agents.
constexpr float kBlend = 0.2F;

struct Band {
    std::uint32_t firstRow;
    float blend;
};

/// Two texels for three bins.
ivec2 sizeFor(BinGrid grid) {
    return divideRoundingUp(2 * grid.count, ivec2(3));
}

} // namespace

Congestion::Congestion(gpu::Device& device, BinGrid grid)
    : image_(makeImage(device, "congestion", gridSpec(kFormat, sizeFor(grid)))),
      pipeline_(device, shaders::crowd::congestion_comp) {}

std::uint64_t Congestion::bytesNeeded(BinGrid grid) {
    return 4 * sizeof(std::uint16_t) * sizeFor(grid).x * sizeFor(grid).y;
}

CongestionMap Congestion::record(gpu::Commands& commands, const StepUniforms& uniforms,
                                 const BinnedAgents& binned) const {
    recordBand(commands, uniforms, binned, kBands, kBlend);
    return latest();
}

void Congestion::renew(gpu::Commands& commands, const StepUniforms& uniforms, const BinnedAgents& binned) const {
    recordBand(commands, uniforms, binned, 1, 1.0F);
}

void Congestion::recordBand(gpu::Commands& commands, const StepUniforms& uniforms, const BinnedAgents& binned,
                            std::uint32_t bandCount, float blend) const {
    const uvec2 size = image_.size();
    const auto band = static_cast<std::uint32_t>(uniforms.step % bandCount);
    const std::uint32_t firstRow = size.y * band / bandCount;
    commands.bind(pipeline_, {uniforms.buffer, gpu::storage(binned.starts), gpu::storage(binned.bodies),
                              gpu::storage(binned.indices), gpu::storage(image_)});
    commands.push(Band{firstRow, blend});
    commands.dispatch(size.x, size.y * (band + 1) / bandCount - firstRow);
    computeBarrier(commands);
}

gpu::Image noCongestion(gpu::Device& device) {
    return makeImage(device, "no congestion", gridSpec(kFormat, ivec2(1)));
}

} // namespace froblins::crowd
