#include "crowd/progress_watch.hpp"

#include <algorithm>
#include <utility>

#include "core/random.hpp"
#include "crowd/crowd.hpp"
#include "shaders/crowd/behaviour.h"

namespace froblins::crowd {
namespace {

constexpr double kLeastPatience = 60.0;   // Seconds
constexpr double kMetresOfPatience = 4.0; // At the slowest group's speed
constexpr std::size_t kFilterBitsPerAgent = 256;
constexpr std::size_t kLeastFilterBits = std::size_t{1} << 20U;

} // namespace

ProgressWatch::ProgressWatch(const content::World& world) : patienceSeconds_(kLeastPatience) {
    for (const content::Group& group : world.groups) {
        leaves_.insert(leaves_.end(), group.count, content::leaves(group));
        if (group.count > 0 && content::leaves(group)) {
            patienceSeconds_ = std::max(patienceSeconds_, kMetresOfPatience / group.speed);
            lastEntrySeconds_ = std::max<double>(lastEntrySeconds_, group.start.value_or(vec2(0.0F)).y);
        }
        for (const content::Entrance& entrance : group.entrances) {
            lastEntrySeconds_ = std::max<double>(lastEntrySeconds_, entrance.seconds);
        }
    }
    visited_.resize(std::max<std::size_t>(kFilterBitsPerAgent * std::count(leaves_.begin(), leaves_.end(), true),
                                          kLeastFilterBits));
}

bool ProgressWatch::isOnItsWay(const shared::Agent& agent) const {
    const std::uint32_t state = stateOf(agent);
    const bool isPresent = !shared::agentIsGone(agent);
    return leaves_[agent.id] && (state == shared::kStateWaiting || (isPresent && state != shared::kStateUnreachable));
}

bool ProgressWatch::isNewGround(const shared::Agent& agent) {
    const uvec2 square(agent.position);
    const std::size_t bit = hash32(hash32(agent.id) + (square.x << 16U | square.y)) % visited_.size();
    const bool isNew = !visited_[bit];
    visited_[bit] = true;
    return isNew;
}

void ProgressWatch::look(std::uint64_t step, std::span<const shared::Agent> agents) {
    const auto wantsToLeave = [&](const shared::Agent& agent) { return isOnItsWay(agent); };
    const auto remaining = static_cast<std::size_t>(std::ranges::count_if(agents, wantsToLeave));
    // A filter that fills up would take new ground for old.
    if (std::exchange(remaining_, remaining) != remaining || visits_ > visited_.size() / 4) {
        visited_.assign(visited_.size(), false);
        visits_ = 0;
    }
    const std::size_t visitsBefore = visits_;
    for (const shared::Agent& agent : agents) {
        visits_ += wantsToLeave(agent) && isNewGround(agent) ? 1 : 0;
    }
    const double seconds = static_cast<double>(step) / shared::kStepsPerSecond;
    lastProgressSeconds_ = visits_ > visitsBefore ? seconds : lastProgressSeconds_;

    stuck_.clear();
    if (seconds - std::max(lastProgressSeconds_, lastEntrySeconds_) >= patienceSeconds_) {
        std::ranges::copy_if(agents, std::back_inserter(stuck_), wantsToLeave);
        std::ranges::sort(stuck_, {}, &shared::Agent::id);
    }
}

} // namespace froblins::crowd
