#pragma once

#include <span>

#include "content/world.hpp"
#include "crowd/agent_source.hpp"

namespace froblins::app {

/// Keeps a smooth estimate of where one agent is. Its position comes back a frame or two late, so that the CPU never
/// waits, and is carried forward by its velocity. With fixed steps the estimate is the same in every run.
class AgentTracker {
public:
    void start(const shared::Agent& agent, std::uint64_t step);

    /// `seconds` is the simulated time that the frame shows. The tracker must outlive `commands`' submission.
    void update(gpu::Commands& commands, crowd::AgentSource& crowd, double seconds);

    const shared::Agent& latest() const { return latest_; }
    std::uint32_t id() const { return latest_.id; }
    std::uint32_t action() const { return shared::agentAction(latest_); }
    vec2 position() const { return position_; }
    float heading() const { return heading_; }

private:
    shared::Agent latest_{};
    double latestSeconds_ = 0.0;
    double seconds_ = 0.0;
    vec2 position_{};
    float heading_ = 0.0F;
};

/// Orders `agents` by their distance from `ground` and keeps the nearest `count`, leaving out those who are gone.
void keepNearest(std::vector<shared::Agent>& agents, vec2 ground, std::size_t count);

/// The best subject for a portrait among the first `candidates` of `agents`: walking, facing the sun, and with nobody
/// and nothing about to come between it and a camera at `eye` in character space.
const shared::Agent& pickPortraitSubject(std::span<const shared::Agent> agents, std::size_t candidates, vec3 eye,
                                         const content::World& world);

} // namespace froblins::app
