#pragma once

#include <cstdint>

#include "crowd/avoidance.hpp"
#include "crowd/field_solver.hpp"

namespace froblins::crowd {

/// Runs each agent's behaviour, and moves it by one step among its neighbours and the walls.
class Steering {
public:
    Steering(gpu::Device& device, const content::World& world);

    /// Call it whenever the world's blocked cells change.
    void setGround(const content::World& world);

    /// Replaces `planned.states` with the next step's, ready for the renderer too, and adds to gold(). That lets in
    /// those who are due to enter and have room.
    void record(gpu::Commands& commands, const StepUniforms& uniforms, const PlannedAgents& planned,
                const FlowFields& flows, const gpu::Image& wallMap) const;

    /// A shared::GoldCounters.
    const gpu::Buffer& gold() const { return gold_; }
    /// Starts the counters, with the gold that agents carry at the start counted as mined.
    void resetGold(gpu::Commands& commands, std::uint32_t carried) const;

private:
    gpu::Device& device_;
    gpu::Buffer gold_;
    const gpu::Pipeline* steer_ = nullptr; ///< In the device's cache
    std::optional<gpu::Pipeline> enter_;
};

} // namespace froblins::crowd
