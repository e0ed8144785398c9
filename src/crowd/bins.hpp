#pragma once

#include <cstdint>

#include "content/world.hpp"
#include "crowd/agent_states.hpp"
#include "crowd/step_uniforms.hpp"
#include "gpu/scan.hpp"

namespace froblins::crowd {

struct BinGrid {
    ivec2 count{1};
    vec2 size{1.0F}; ///< Metres
    std::uint32_t stepsPerSort = 1;
    float driftPerStep = 0.0F; ///< Metres: the fastest group's walk
};

/// Rows are deep enough that an agent's contacts lie in two of them and all that it sees in four. A search reads a row
/// in one run, so columns are as narrow as gives about a bin an agent. Walkers stray so little that one sort serves a
/// whole round of plans, if searches reach that much farther. Sprinters, and agents who enter, are sorted in every
/// step.
BinGrid chooseBinGrid(const content::World& world);

/// The agents in bin order, as tables that shaders/crowd/bins.glsl reads. A slot is a position in that order.
struct BinnedAgents {
    const gpu::Image& starts;  ///< By bin: its first slot
    const gpu::Image& bodies;  ///< AgentStates::bodies()
    const gpu::Image& indices; ///< By slot, in layer shared::kOrderLayer: the agent's index in AgentStates
};

/// Sorts agents into bins, so that a neighbour search reads one contiguous run for each row of bins.
/// A bin holds any number of agents. The sort is stable, which keeps the simulation reproducible.
class Bins {
public:
    Bins(gpu::Device& device, BinGrid grid, std::uint32_t agentCount);

    BinnedAgents record(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states) const;

    /// What the latest record() returned.
    BinnedAgents latest(const AgentStates& states) const { return {starts_, states.bodies(), indices_}; }

    static std::uint64_t bytesNeeded(BinGrid grid, std::uint32_t agentCount);

private:
    std::uint32_t startCount_;
    gpu::Image counts_;
    gpu::Image starts_;
    gpu::Image indices_;
    gpu::ExclusiveScan scan_;
    gpu::Pipeline count_;
    gpu::Pipeline scatter_;
    gpu::Pipeline order_;
};

} // namespace froblins::crowd
