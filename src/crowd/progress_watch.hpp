#pragma once

#include <span>
#include <vector>

#include "content/world.hpp"
#include "shaders/common/agent.h"

namespace froblins::crowd {

/// Notices when those who should be leaving have stopped getting anywhere. They make progress while somebody arrives,
/// is still due to enter, or stands on a square metre that is new to them; so neither jitter nor running to and fro
/// counts.
class ProgressWatch {
public:
    static constexpr std::uint64_t kStepsBetweenLooks = 60;

    explicit ProgressWatch(const content::World& world);

    /// Takes all of the agents, in one step of kStepsBetweenLooks.
    void look(std::uint64_t step, std::span<const shared::Agent> agents);

    /// Once there has been no progress for patienceSeconds(), those who have a way to their goal but have not left, by
    /// id. Until then, nobody.
    const std::vector<shared::Agent>& stuck() const { return stuck_; }
    double patienceSeconds() const { return patienceSeconds_; }
    /// When the last agent is due to enter.
    std::uint64_t lastEntryStep() const {
        return static_cast<std::uint64_t>(lastEntrySeconds_ * shared::kStepsPerSecond);
    }

private:
    bool isOnItsWay(const shared::Agent& agent) const;
    bool isNewGround(const shared::Agent& agent);

    std::vector<bool> leaves_; ///< By id
    double patienceSeconds_;
    double lastEntrySeconds_ = 0.0;
    double lastProgressSeconds_ = 0.0;
    std::size_t remaining_ = 0;
    std::vector<bool> visited_; ///< A Bloom filter of agents and squares, since the last arrival
    std::size_t visits_ = 0;
    std::vector<shared::Agent> stuck_;
};

} // namespace froblins::crowd
