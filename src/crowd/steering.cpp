#include "crowd/steering.hpp"

#include <algorithm>

#include "crowd/images.hpp"
#include "crowd_shaders.hpp"
#include "gpu/pipeline_cache.hpp"

namespace froblins::crowd {

Steering::Steering(gpu::Device& device, const content::World& world)
    : device_(device), gold_(device, "gold counters", sizeof(shared::GoldCounters)) {
    setGround(world);
    if (std::ranges::any_of(world.groups, content::entersOverTime)) {
        enter_.emplace(device, shaders::crowd::enter_comp);
    }
}

void Steering::setGround(const content::World& world) {
    const bool hasFroblins =
        std::ranges::any_of(world.groups, [](const content::Group& group) { return group.goal.empty(); });
    const bool hasBlockedCells = std::ranges::count(world.blocked.cells(), 0) < std::ssize(world.blocked.cells());
    steer_ = &device_.pipelines().get(shaders::crowd::steer_comp, {{shared::kIdHasFroblins, hasFroblins},
                                                                   {shared::kIdHasBlockedCells, hasBlockedCells}});
}

void Steering::record(gpu::Commands& commands, const StepUniforms& uniforms, const PlannedAgents& planned,
                      const FlowFields& flows, const gpu::Image& wallMap) const {
    const auto& [states, binned] = planned;
    const gpu::Bindings bindings = {uniforms.buffer,
                                    gpu::storage(states.table()),
                                    gpu::storage(binned.starts),
                                    gpu::storage(binned.bodies),
                                    gpu::storage(binned.indices),
                                    gpu::storage(wallMap),
                                    gpu::storage(flows.image),
                                    gold_,
                                    states.agents()};
    commands.barrier(gpu::kShaderRead | gpu::kVertexInput, gpu::kCompute);
    commands.bind(*steer_, bindings);
    commands.dispatch(uniforms.agentCount);
    if (enter_) {
        computeBarrier(commands);
        commands.bind(*enter_, bindings);
        commands.dispatch(uniforms.agentCount);
    }
    commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kShaderRead | gpu::kVertexInput);
}

void Steering::resetGold(gpu::Commands& commands, std::uint32_t carried) const {
    commands.update(gold_, gpu::bytesOf(shared::GoldCounters{.goldMined = carried}));
    commands.barrier(gpu::kTransferWrite, gpu::kCompute);
}

} // namespace froblins::crowd
