#include "crowd/walkers.hpp"

#include <algorithm>
#include <bit>

#include "crowd/heading.hpp"
#include "gpu/blocking.hpp"

namespace froblins::crowd {
namespace {

std::uint32_t lowBits(float value, std::uint32_t mask) {
    return static_cast<std::uint32_t>(std::lround(value)) & mask;
}

std::uint32_t packVelocity(vec2 velocity) {
    const vec2 units = velocity * shared::kUnitsPerMetrePerSecond;
    return lowBits(units.x, 0xFFFF) | lowBits(units.y, 0xFFFF) << 16U;
}

std::uint32_t packSteps(float seconds) {
    return lowBits(seconds / shared::kStepSeconds, 0xFFFF);
}

shared::Agent agentOf(const Newcomer& agent, std::uint32_t id) {
    const std::uint32_t action =
        shared::actionFor(agent.state, (agent.flags & shared::kCarryingBit) != 0, agent.pace > 0.0F);
    return {.position = agent.position,
            .velocity = agent.pace * agent.direction,
            .id = id,
            .facing = headingIn(1U << 16U, agent.direction),
            .odometer = agent.odometer,
            .status =
                action | action << 3U | shared::kMaxActionAge << 7U | agent.state << shared::kStateShift | agent.flags};
}

uvec4 bodyOf(const Newcomer& agent) {
    const vec2 wish = agent.pace > 0.0F ? agent.direction * shared::kWishUnits : vec2(0.0F);
    return {glm::floatBitsToUint(agent.position), packVelocity(agent.pace * agent.direction),
            lowBits(wish.x, 0xFF) | lowBits(wish.y, 0xFF) << 8U |
                lowBits(agent.radius * shared::kRadiusUnitsPerMetre, 0xFFF) << 16U};
}

uvec4 mindOf(const Newcomer& agent) {
    return {packVelocity(agent.pace * agent.direction), packSteps(agent.secondsOfWork) | agent.route << 24U,
            packSteps(agent.secondsToHunger) | packSteps(agent.secondsToSleep) << 16U,
            packVelocity({agent.speed, 0.0F}) | agent.otherRoute << 16U | (agent.onCorners ? 1U : 0U) << 24U};
}

uvec4 looksOf(const shared::Agent& agent) {
    return {agent.id, agent.facing, std::bit_cast<std::uint32_t>(agent.odometer), agent.status};
}

gpu::ImageSpec walkerSpec(std::uint32_t count) {
    return listSpec(VK_FORMAT_R32G32B32A32_UINT, count, shared::kWalkerLayerCount);
}

gpu::Buffer makeAgentBuffer(gpu::Device& device, std::uint32_t count) {
    const VkDeviceSize bytes = std::max(count, 1U) * sizeof(shared::Agent);
    const bool viewable = bytes / sizeof(uvec4) <= device.adapter().limits.maxTexelBufferElements;
    return {device, "agents", bytes, {.texelFormat = viewable ? VK_FORMAT_R32G32B32A32_UINT : VK_FORMAT_UNDEFINED}};
}

} // namespace

Walkers::Walkers(gpu::Device& device, std::uint32_t count)
    : image_(makeImage(device, "walkers", walkerSpec(count))), agents_(makeAgentBuffer(device, count)) {}

std::uint64_t Walkers::bytesNeeded(std::uint32_t count) {
    const gpu::ImageSpec spec = walkerSpec(count);
    return sizeof(uvec4) * spec.size.x * spec.size.y * spec.layers + sizeof(shared::Agent) * count;
}

void Walkers::place(std::span<const Newcomer> newcomers) {
    std::vector<shared::Agent> agents(std::max<std::size_t>(newcomers.size(), 1), {.status = shared::kAgentGoneBit});
    for (std::uint32_t id = 0; id < newcomers.size(); ++id) {
        agents[id] = agentOf(newcomers[id], id);
    }
    gpu::runNow(image_.device(), [&](gpu::Commands& commands) { commands.update(agents_, gpu::bytesOf(agents)); });

    std::vector<uvec4> texels(std::size_t{image_.size().x} * image_.size().y);
    std::ranges::transform(newcomers, texels.begin(), bodyOf);
    replaceLayer(image_, shared::kBodyLayer, gpu::bytesOf(texels));
    std::ranges::transform(newcomers, texels.begin(), mindOf);
    replaceLayer(image_, shared::kMindLayers, gpu::bytesOf(texels));
    std::ranges::transform(agents, texels.begin(), looksOf);
    replaceLayer(image_, shared::kLooksLayers, gpu::bytesOf(texels));
}

} // namespace froblins::crowd
