#pragma once

#include <cstdint>
#include <functional>

#include "crowd/crowd.hpp"
#include "crowd/walkers.hpp"

namespace froblins::crowd {

/// Late reads of the crowd: its statistics, and single agents.
class Census {
public:
    Census(gpu::Device& device, std::uint32_t agentCount);

    /// The shared::Ledger in which steering books the gold.
    const gpu::Buffer& ledger() const { return ledger_; }
    /// Books the gold that agents carry at the start.
    void openLedger(gpu::Commands& commands, std::uint32_t carried);

    /// Reads the walkers' looks and the ledger; statistics() has the result once `commands` have run.
    void count(gpu::Commands& commands, const gpu::Bindings& shared, std::uint64_t step);
    const Statistics& statistics() const { return statistics_; }

    void find(gpu::Commands& commands, const gpu::Bindings& shared, const gpu::Buffer& agents, std::uint32_t id,
              std::function<void(const shared::Agent&)> done) const;

private:
    std::uint32_t agentCount_;
    gpu::Buffer ledger_;
    gpu::Buffer counts_;
    gpu::Buffer found_;
    gpu::Pipeline count_;
    gpu::Pipeline find_;
    Statistics statistics_;
};

} // namespace froblins::crowd
