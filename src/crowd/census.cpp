#include "crowd/census.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "crowd_shaders.hpp"

namespace froblins::crowd {
namespace {

constexpr std::uint32_t kAgentsPerInvocation = 64;

/// Follows a count that wraps at 32 bits.
void catchUp(std::uint64_t& total, std::uint32_t wrapped) {
    total += wrapped - static_cast<std::uint32_t>(total);
}

} // namespace

Census::Census(gpu::Device& device, std::uint32_t agentCount)
    : agentCount_(agentCount), ledger_(device, "gold ledger", sizeof(shared::Ledger)),
      counts_(device, "census", sizeof(shared::Census)), found_(device, "found agent", sizeof(shared::Agent)),
      count_(device, shaders::crowd::census_comp), find_(device, shaders::crowd::find_agent_comp) {}

void Census::openLedger(gpu::Commands& commands, std::uint32_t carried) {
    commands.update(ledger_, gpu::bytesOf(shared::Ledger{.goldMined = carried}));
    commands.barrier(gpu::kTransferWrite, gpu::kCompute);
}

void Census::count(gpu::Commands& commands, const gpu::Bindings& shared, std::uint64_t step) {
    commands.barrier(gpu::kCompute | gpu::kTransferRead, gpu::kTransferWrite);
    commands.fill(counts_, 0);
    commands.barrier(gpu::kTransferWrite, gpu::kCompute);
    commands.bind(count_, {counts_}, shared);
    commands.push(kAgentsPerInvocation);
    commands.dispatch(divideRoundingUp(agentCount_, kAgentsPerInvocation));

    commands.readValue<shared::Census>(counts_, 0, [this, step](const shared::Census& census) {
        statistics_.step = step;
        statistics_.goldCarried = census.carrying;
        statistics_.arrived = census.gone;
        statistics_.unreachable = census.inState[shared::kStateUnreachable];
        std::ranges::copy(census.inState, statistics_.agentsInState.begin());
    });
    commands.readValue<shared::Ledger>(ledger_, 0, [this](const shared::Ledger& ledger) {
        catchUp(statistics_.goldMined, ledger.goldMined);
        catchUp(statistics_.goldDelivered, ledger.goldDelivered);
    });
}

void Census::find(gpu::Commands& commands, const gpu::Bindings& shared, const gpu::Buffer& agents, std::uint32_t id,
                  std::function<void(const shared::Agent&)> done) const {
    if (id >= agentCount_) {
        throw Error("there is no agent {} in a crowd of {}", id, agentCount_);
    }
    commands.bind(find_, {agents, found_}, shared);
    commands.push(id);
    commands.dispatch(agentCount_);
    commands.readValue<shared::Agent>(found_, 0, std::move(done));
}

} // namespace froblins::crowd
