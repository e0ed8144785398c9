#include "crowd/agent_states.hpp"

#include <algorithm>
#include <bit>

#include "crowd/heading.hpp"
#include "crowd/images.hpp"
#include "gpu/blocking.hpp"
#include "gpu/table.hpp"

namespace froblins::crowd {
namespace {

constexpr VkFormat kStateFormat = VK_FORMAT_R32G32B32A32_UINT;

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

shared::Agent agentOf(const InitialAgent& agent, std::uint32_t id) {
    const std::uint32_t action =
        shared::actionFor(agent.state, (agent.flags & shared::kCarryingBit) != 0, agent.currentSpeed > 0.0F);
    const bool waits = agent.state == shared::kStateWaiting;
    return {.position = agent.position,
            .velocity = agent.currentSpeed * agent.direction,
            .id = id,
            .facing = headingIn(1U << 16U, agent.direction),
            .odometer = waits ? std::round(agent.secondsToEntry * shared::kStepsPerSecond) : agent.odometer,
            .status = action | action << 3U | shared::kMaxActionAge << 7U | agent.state << shared::kStateShift |
                      agent.flags | (waits ? shared::kAgentGoneBit : 0)};
}

uvec4 bodyOf(const InitialAgent& agent) {
    const vec2 preferred = agent.currentSpeed > 0.0F ? agent.direction * shared::kDirectionUnits : vec2(0.0F);
    const vec2 velocity = agent.currentSpeed * shared::kBodyUnitsPerMetrePerSecond * agent.direction;
    return {glm::floatBitsToUint(agent.position),
            lowBits(velocity.x, 0x1FFF) | lowBits(velocity.y, 0x1FFF) << 13U | shared::kNoRoute << 26U,
            lowBits(preferred.x, 0xFF) | lowBits(preferred.y, 0xFF) << 8U |
                lowBits(agent.radius * shared::kRadiusUnitsPerMetre, 0x7FF) << 16U |
                (agent.state == shared::kStateWaiting ? shared::kAbsentBit : 0)};
}

uvec4 behaviourStateOf(const InitialAgent& agent) {
    return {packVelocity(agent.currentSpeed * agent.direction), packSteps(agent.secondsOfWork) | agent.route << 24U,
            packSteps(agent.secondsToHunger) | packSteps(agent.secondsToSleep) << 16U,
            packVelocity({agent.speed, 0.0F}) | agent.otherRoute << 16U | (agent.onCorners ? 1U : 0U) << 24U};
}

uvec4 renderStateOf(const shared::Agent& agent) {
    return {agent.id, agent.facing, std::bit_cast<std::uint32_t>(agent.odometer), agent.status};
}

} // namespace

gpu::Buffer makeAgentBuffer(gpu::Device& device, std::uint32_t count) {
    const VkDeviceSize bytes = std::max(count, 1U) * sizeof(shared::Agent);
    const bool viewable = bytes / sizeof(uvec4) <= device.adapter().limits.maxTexelBufferElements;
    return {device, "agents", bytes, {.texelFormat = viewable ? VK_FORMAT_R32G32B32A32_UINT : VK_FORMAT_UNDEFINED}};
}

AgentStates::AgentStates(gpu::Device& device, std::uint32_t count)
    : bodies_(gpu::makeTable(device, "bodies", kStateFormat, count, 2)),
      table_(gpu::makeTable(device, "agent states", kStateFormat, count, shared::kAgentLayerCount)),
      agents_(makeAgentBuffer(device, count)) {}

std::uint64_t AgentStates::bytesNeeded(std::uint32_t count) {
    const gpu::ImageSpec spec = gpu::tableSpec(kStateFormat, count, shared::kAgentLayerCount);
    return sizeof(uvec4) * spec.size.x * spec.size.y * (spec.layers + 2) + sizeof(shared::Agent) * count;
}

void AgentStates::place(std::span<const InitialAgent> initial) {
    std::vector<shared::Agent> agents(std::max<std::size_t>(initial.size(), 1), {.status = shared::kAgentGoneBit});
    for (std::uint32_t id = 0; id < initial.size(); ++id) {
        agents[id] = agentOf(initial[id], id);
    }
    gpu::runNow(table_.device(), [&](gpu::Commands& commands) { commands.update(agents_, gpu::bytesOf(agents)); });

    std::vector<uvec4> texels(std::size_t{table_.size().x} * table_.size().y);
    std::ranges::transform(initial, texels.begin(), bodyOf);
    replaceLayer(bodies_, shared::kFirstBodyLayer, gpu::bytesOf(texels));
    std::ranges::transform(initial, texels.begin(), behaviourStateOf);
    replaceLayer(table_, shared::kBehaviourLayers, gpu::bytesOf(texels));
    std::ranges::transform(agents, texels.begin(), renderStateOf);
    replaceLayer(table_, shared::kRenderLayers, gpu::bytesOf(texels));
}

} // namespace froblins::crowd
