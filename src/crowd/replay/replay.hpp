#pragma once

#include "content/world.hpp"
#include "crowd/agent_source.hpp"
#include "crowd/replay/track_motion.hpp"
#include "gpu/buffer.hpp"

namespace froblins::crowd {

/// Plays a recording in place of the simulation, from its first row on. The world's groups have an agent for each
/// track.
class Replay final : public AgentSource {
public:
    Replay(gpu::Device& device, const content::World& world, std::shared_ptr<const content::Recording> recording);

    void advance(gpu::Commands& commands, std::uint32_t steps) override;
    /// The steps that have been played, whatever seek() has done.
    std::uint64_t stepCount() const override { return stepCount_; }

    const gpu::Buffer& agents() const override { return buffer_; }
    std::uint32_t agentCount() const override { return count32(agents_); }
    void readAgent(gpu::Commands& commands, std::uint32_t id, std::function<void(const shared::Agent&)> done) override;
    /// The next minute of its track.
    void readRoute(gpu::Commands& commands, std::uint32_t id, RouteReceiver done) override;
    const std::vector<content::Hazard>& hazards() const override { return hazards_; }

    /// Goes to the step nearest to a moment of the recording's clock, within its span. The next advance() shows it.
    void seek(double seconds);
    /// On the recording's clock.
    double seconds() const;
    std::uint32_t presentCount() const;
    const content::Recording& recording() const { return motion_.recording(); }

    bool loops = false; ///< Otherwise the ground stays empty after the last row

private:
    void show(gpu::Commands& commands);

    TrackMotion motion_;
    std::vector<std::uint32_t> trackOfId_;
    std::vector<shared::Agent> agents_;
    gpu::Buffer buffer_;
    std::vector<content::Hazard> firstHazards_;
    std::vector<content::Hazard> hazards_;
    std::uint64_t stepCount_ = 0;
    std::uint64_t playhead_ = 0; ///< Steps from the first row
    std::uint64_t shown_ = 0;
};

} // namespace froblins::crowd
