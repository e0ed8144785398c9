#include "crowd/congestion.hpp"

#include "content/land/cells.hpp"
#include "core/parallel.hpp"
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

/// Texels are a little finer than the kernel, or coarser where there would be far more of them than agents.
ivec2 sizeFor(const content::World& world) {
    constexpr float kFinestSpacing = 1.5F; // Metres
    const float wanted = std::max(0.38F * static_cast<float>(content::agentsIn(world.groups)), 14400.0F);
    const float spacing = std::max(kFinestSpacing, std::sqrt(world.size.x * world.size.y / wanted));
    return glm::clamp(ivec2(glm::ceil(world.size / spacing)), 1, content::kMaxGridSide);
}

/// The share of the density kernel around a point that lies on open ground.
float openShareAround(const content::World& world, vec2 centre, float reach) {
    constexpr int kTaps = 3; // To each side
    constexpr float kLeastShare = 0.25F;
    float open = 0.0F;
    float all = 0.0F;
    for (ivec2 tap(-kTaps); tap.y <= kTaps; ++tap.y) {
        for (tap.x = -kTaps; tap.x <= kTaps; ++tap.x) {
            const vec2 offset = vec2(tap) / (kTaps + 0.5F);
            const float weight = std::max(1.0F - glm::dot(offset, offset), 0.0F);
            open += content::isOpen(world, centre + reach * offset) ? weight : 0.0F;
            all += weight;
        }
    }
    return std::max(open / all, kLeastShare);
}

} // namespace

Congestion::Congestion(gpu::Device& device, const content::World& world)
    : image_(makeImage(device, "congestion", gridSpec(kFormat, sizeFor(world)))),
      openShares_(
          makeImage(device, "open ground", {VK_FORMAT_R8_UNORM, uvec2(sizeFor(world)), VK_IMAGE_USAGE_SAMPLED_BIT})),
      pipeline_(device, shaders::crowd::congestion_comp) {}

std::uint64_t Congestion::bytesNeeded(const content::World& world) {
    return (4 * sizeof(std::uint16_t) + sizeof(std::uint8_t)) * sizeFor(world).x * sizeFor(world).y;
}

void Congestion::setGround(const content::World& world) const {
    const ivec2 size(openShares_.size());
    const vec2 spacing = vec2(world.blocked.size()) * world.cellSize / vec2(size);
    const float reach = std::max({shared::kCongestionRadius, spacing.x, spacing.y});
    Grid<std::uint8_t> shares(size.x, size.y);
    parallelFor(size.y, [&](std::size_t row) {
        for (ivec2 texel(0, row); texel.x < size.x; ++texel.x) {
            const float share = openShareAround(world, (vec2(texel) + 0.5F) * spacing, reach);
            shares(texel.x, texel.y) = static_cast<std::uint8_t>(std::lround(255.0F * share));
        }
    });
    replaceLayer(openShares_, 0, gpu::bytesOf(shares.cells()));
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
                              gpu::storage(binned.indices), gpu::storage(image_), gpu::sampled(openShares_)});
    commands.push(Band{firstRow, blend});
    commands.dispatch(size.x, size.y * (band + 1) / bandCount - firstRow);
    computeBarrier(commands);
}

gpu::Image noCongestion(gpu::Device& device) {
    return makeImage(device, "no congestion", gridSpec(kFormat, ivec2(1)));
}

} // namespace froblins::crowd
