#include "crowd/avoidance.hpp"

#include "crowd/images.hpp"
#include "crowd_shaders.hpp"

namespace froblins::crowd {

Avoidance::Avoidance(gpu::Device& device) : pipeline_(device, shaders::crowd::avoid_comp) {}

PlannedAgents Avoidance::record(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states,
                                const BinnedAgents& binned, const CongestionMap& congestion,
                                const Ground& ground) const {
    const auto part = static_cast<std::uint32_t>(uniforms.step % shared::kStepsPerPlan);
    const std::uint32_t firstSlot = uniforms.agentCount * part / shared::kStepsPerPlan;
    const std::uint32_t slotCount = uniforms.agentCount * (part + 1) / shared::kStepsPerPlan - firstSlot;
    commands.bind(pipeline_, {uniforms.buffer, gpu::storage(states.table()), gpu::storage(binned.starts),
                              gpu::storage(binned.bodies), gpu::storage(binned.indices), gpu::storage(ground.wallMap),
                              gpu::sampled(congestion.image, gpu::Filter::Bilinear),
                              gpu::sampled(ground.openShares, gpu::Filter::Bilinear)});
    commands.push(uvec2(firstSlot, slotCount));
    commands.dispatch(slotCount);
    computeBarrier(commands);
    return {states, binned};
}

} // namespace froblins::crowd
