#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "content/scene.hpp"
#include "shaders/common/agent.h"

namespace froblins::gpu {
class Buffer;
class Commands;
} // namespace froblins::gpu

namespace froblins::crowd {

/// Whatever moves the agents that are drawn: the simulation, or a replay.
class AgentSource {
public:
    using RouteReceiver = std::function<void(std::vector<vec2>)>;

    AgentSource() = default;
    virtual ~AgentSource() = default;
    AgentSource(const AgentSource&) = delete;
    AgentSource& operator=(const AgentSource&) = delete;

    /// Takes this many steps of shared::kStepSeconds, and leaves agents() ready to be drawn.
    virtual void advance(gpu::Commands& commands, std::uint32_t steps) = 0;
    virtual std::uint64_t stepCount() const = 0;

    /// Of shared::Agent, in no set order. Those who have left or are yet to enter are in it too, marked as gone.
    virtual const gpu::Buffer& agents() const = 0;
    virtual std::uint32_t agentCount() const = 0;

    /// Calls `done` with the agent, at the latest once `commands` have run.
    virtual void readAgent(gpu::Commands& commands, std::uint32_t id,
                           std::function<void(const shared::Agent&)> done) = 0;

    /// Likewise with the way that it means to go, as points on the ground from where it stands; none if it has no goal.
    virtual void readRoute(gpu::Commands& commands, std::uint32_t id, RouteReceiver done) = 0;

    /// Where the ghosts and poisons are now. A patrolling hazard's `patrol` starts with the point that it heads for.
    virtual const std::vector<content::Hazard>& hazards() const = 0;
};

} // namespace froblins::crowd
