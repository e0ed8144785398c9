#include "crowd/census.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "crowd_shaders.hpp"
#include "shaders/crowd/route.h"

namespace froblins::crowd {
namespace {

constexpr std::uint32_t kAgentsPerInvocation = 64;

/// Follows a count that wraps at 32 bits.
void catchUp(std::uint64_t& total, std::uint32_t wrapped) {
    total += wrapped - static_cast<std::uint32_t>(total);
}

void checkAgentExists(std::uint32_t id, const StepUniforms& uniforms) {
    if (id >= uniforms.agentCount) {
        throw Error("there is no agent {} in a crowd of {}", id, uniforms.agentCount);
    }
}

} // namespace

Census::Census(gpu::Device& device)
    : counts_(device, "census", sizeof(shared::Census)), found_(device, "found agent", sizeof(shared::Agent)),
      route_(device, "traced route", sizeof(shared::TracedRoute)), count_(device, shaders::crowd::census_comp),
      find_(device, shaders::crowd::find_agent_comp) {}

void Census::count(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states,
                   const gpu::Buffer& gold) {
    commands.barrier(gpu::kCompute | gpu::kTransferRead, gpu::kTransferWrite);
    commands.fill(counts_, 0);
    commands.barrier(gpu::kTransferWrite, gpu::kCompute);
    commands.bind(count_, {uniforms.buffer, gpu::storage(states.table()), counts_});
    commands.push(kAgentsPerInvocation);
    commands.dispatch(divideRoundingUp(uniforms.agentCount, kAgentsPerInvocation));

    commands.readValue<shared::Census>(counts_, 0, [this, step = uniforms.step](const shared::Census& census) {
        statistics_.step = step;
        statistics_.goldCarried = census.carrying;
        statistics_.arrived = census.gone;
        statistics_.unreachable = census.inState[shared::kStateUnreachable];
        std::ranges::copy(census.inState, statistics_.agentsInState.begin());
    });
    commands.readValue<shared::GoldCounters>(gold, 0, [this](const shared::GoldCounters& counters) {
        catchUp(statistics_.goldMined, counters.goldMined);
        catchUp(statistics_.goldDelivered, counters.goldDelivered);
    });
}

void Census::find(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states, std::uint32_t id,
                  std::function<void(const shared::Agent&)> done) const {
    checkAgentExists(id, uniforms);
    commands.bind(find_, {uniforms.buffer, gpu::storage(states.table()), states.agents(), found_});
    commands.push(id);
    commands.dispatch(uniforms.agentCount);
    commands.readValue<shared::Agent>(found_, 0, std::move(done));
}

void Census::traceRoute(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states,
                        const FlowFields& flows, std::uint32_t id, AgentSource::RouteReceiver done) const {
    checkAgentExists(id, uniforms);
    commands.bind(shaders::crowd::trace_route_comp, {},
                  {uniforms.buffer, gpu::storage(states.table()), states.agents(), gpu::storage(flows.image), route_});
    commands.push(id);
    commands.dispatch(uniforms.agentCount);
    commands.readValue<shared::TracedRoute>(route_, 0, [done = std::move(done)](const shared::TracedRoute& route) {
        done({route.points, route.points + route.pointCount});
    });
}

} // namespace froblins::crowd
