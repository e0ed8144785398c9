#pragma once

#include <cstdint>
#include <functional>

#include "crowd/agent_states.hpp"
#include "crowd/crowd.hpp"
#include "crowd/field_solver.hpp"
#include "crowd/step_uniforms.hpp"

namespace froblins::crowd {

/// Reads the crowd's statistics, or a single agent, back to the CPU without waiting for the GPU.
class Census {
public:
    explicit Census(gpu::Device& device);

    /// `gold` is a shared::GoldCounters. statistics() has the result once `commands` have run.
    void count(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states,
               const gpu::Buffer& gold);
    const Statistics& statistics() const { return statistics_; }

    /// Calls `done` once `commands` have run. Throws Error if no agent has this id.
    void find(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states, std::uint32_t id,
              std::function<void(const shared::Agent&)> done) const;
    /// Likewise with the way from that agent to its goal.
    void traceRoute(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states,
                    const FlowFields& flows, std::uint32_t id, AgentSource::RouteReceiver done) const;

private:
    gpu::Buffer counts_;
    gpu::Buffer found_;
    gpu::Buffer route_;
    gpu::Pipeline count_;
    gpu::Pipeline find_;
    Statistics statistics_;
};

} // namespace froblins::crowd
