#include "crowd/steering.hpp"

#include "crowd_shaders.hpp"

namespace froblins::crowd {

Steering::Steering(gpu::Device& device)
    : gold_(device, "gold counters", sizeof(shared::GoldCounters)), pipeline_(device, shaders::crowd::steer_comp) {}

void Steering::record(gpu::Commands& commands, const StepUniforms& uniforms, const PlannedAgents& planned,
                      const FlowFields& flows, const gpu::Image& wallMap) const {
    const auto& [states, binned] = planned;
    commands.barrier(gpu::kShaderRead | gpu::kVertexInput, gpu::kCompute);
    commands.bind(pipeline_, {uniforms.buffer, gpu::storage(states.table()), gpu::storage(binned.starts),
                              gpu::storage(binned.bodies), gpu::storage(binned.indices), gpu::sampled(wallMap),
                              gpu::sampled(flows.image), gold_, states.agents()});
    commands.dispatch(uniforms.agentCount);
    commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kShaderRead | gpu::kVertexInput);
}

void Steering::admit(gpu::Commands& commands, const StepUniforms& uniforms, const PlannedAgents& planned) const {
    const auto& [states, binned] = planned;
    commands.bind(shaders::crowd::enter_comp, {},
                  {uniforms.buffer, gpu::storage(states.table()), gpu::storage(binned.starts),
                   gpu::storage(binned.bodies), gpu::storage(binned.indices), states.agents()});
    commands.dispatch(uniforms.agentCount);
    commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kShaderRead | gpu::kVertexInput);
}

void Steering::resetGold(gpu::Commands& commands, std::uint32_t carried) const {
    commands.update(gold_, gpu::bytesOf(shared::GoldCounters{.goldMined = carried}));
    commands.barrier(gpu::kTransferWrite, gpu::kCompute);
}

} // namespace froblins::crowd
