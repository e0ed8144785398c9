#pragma once

#include <cstdint>
#include <span>

#include "gpu/buffer.hpp"
#include "gpu/image.hpp"
#include "shaders/crowd/agent_state.h"

namespace froblins::crowd {

/// An agent at the start of a run.
struct InitialAgent {
    vec2 position{};
    vec2 direction{0.0F, 1.0F}; ///< That it faces
    float currentSpeed = 0.0F;
    float speed = 0.0F; ///< That it prefers
    float radius = 0.0F;
    float odometer = 0.0F;
    float secondsToEntry = 0.0F; ///< In the state shared::kStateWaiting
    std::uint32_t state = shared::kStateIdle;
    std::uint32_t flags = 0; ///< From shaders/crowd/behaviour.h
    std::uint32_t route = 0;
    std::uint32_t otherRoute = 0;
    bool onCorners = false;
    float secondsOfWork = 0.0F;
    float secondsToHunger = 0.0F;
    float secondsToSleep = 0.0F;
};

/// A buffer of shared::Agent, as the renderer reads it.
gpu::Buffer makeAgentBuffer(gpu::Device& device, std::uint32_t count);

/// Every agent's state on the GPU: the crowd's own, and the renderer's copy.
class AgentStates {
public:
    AgentStates(gpu::Device& device, std::uint32_t count);

    /// Sets the current state. An agent's id is its index.
    void place(std::span<const InitialAgent> initial);

    /// Both in the layout of shaders/crowd/agent_state.h.
    const gpu::Image& bodies() const { return bodies_; }
    const gpu::Image& table() const { return table_; }
    /// Of shared::Agent.
    const gpu::Buffer& agents() const { return agents_; }

    static std::uint64_t bytesNeeded(std::uint32_t count);

private:
    gpu::Image bodies_;
    gpu::Image table_;
    gpu::Buffer agents_;
};

} // namespace froblins::crowd
