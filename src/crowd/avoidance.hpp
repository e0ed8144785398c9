#pragma once

#include "crowd/congestion.hpp"

namespace froblins::crowd {

/// The agents once each has a course for this step: the course is part of its state.
struct PlannedAgents {
    const AgentStates& states;
    BinnedAgents binned;
};

/// Local avoidance by sampled velocity obstacles. Each step plans for one in shared::kStepsPerPlan of the agents.
class Avoidance {
public:
    explicit Avoidance(gpu::Device& device);

    struct Ground {
        const gpu::Image& wallMap;    ///< Holds WallMap::cells()
        const gpu::Image& openShares; ///< From Congestion
    };

    PlannedAgents record(gpu::Commands& commands, const StepUniforms& uniforms, const AgentStates& states,
                         const BinnedAgents& binned, const CongestionMap& congestion, const Ground& ground) const;

private:
    gpu::Pipeline pipeline_;
};

} // namespace froblins::crowd
