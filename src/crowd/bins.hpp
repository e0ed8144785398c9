#pragma once

#include <cstdint>

#include "content/world.hpp"
#include "crowd/agent_states.hpp"
#include "crowd/step_uniforms.hpp"
#include "gpu/scan.hpp"

namespace froblins::crowd {

struct BinGrid {
    ivec2 count{1};
    float size = 1.0F; ///< Metres a side
};

/// Bins wide enough that all of an agent's contacts lie in 2x2 of them, and wider if there would be many more bins than
/// agents.
BinGrid chooseBinGrid(const content::World& world);

/// The agents in bin order, as tables that shaders/crowd/bins.glsl reads. A slot is a position in that order.
struct BinnedAgents {
    const gpu::Image& starts;  ///< By bin: its first slot
    const gpu::Image& bodies;  ///< By slot: a copy of the agent's body
    const gpu::Image& indices; ///< By slot, in layer shared::kOrderLayer: the agent's index in AgentStates
};

/// Sorts agents into square bins, so that a neighbour search reads one contiguous run for each row of bins.
/// A bin holds any number of agents. The sort is stable, which keeps the simulation reproducible.
class Bins {
public:
    Bins(gpu::Device& device, BinGrid grid, std::uint32_t agentCount);

    BinnedAgents record(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states) const;

    /// What the latest record() returned.
    BinnedAgents latest() const { return {starts_, bodies_, indices_}; }

    static std::uint64_t bytesNeeded(BinGrid grid, std::uint32_t agentCount);

private:
    std::uint32_t startCount_;
    gpu::Image counts_;
    gpu::Image starts_;
    gpu::Image bodies_;
    gpu::Image indices_;
    gpu::ExclusiveScan scan_;
    gpu::Pipeline count_;
    gpu::Pipeline scatter_;
    gpu::Pipeline order_;
};

} // namespace froblins::crowd
