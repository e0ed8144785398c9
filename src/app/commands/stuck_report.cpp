#include "app/commands/stuck_report.hpp"

#include <algorithm>

#include "core/log.hpp"
#include "core/text.hpp"
#include "crowd/crowd.hpp"
#include "shaders/crowd/behaviour.h"

namespace froblins::app {
namespace {

constexpr std::size_t kMostNamedInAGroup = 5;
constexpr std::size_t kMostGroupsNamed = 10;

std::string describe(const shared::Agent& agent, const content::Coordinates& coordinates) {
    const dvec2 at = coordinates.fromGround(agent.position);
    const std::uint32_t state = crowd::stateOf(agent);
    return fmt::format("id {} at ({:.1f}, {:.1f}){}", agent.id, at.x, at.y,
                       state == shared::kStateWaiting ? " with no room to enter"
                       : state == shared::kStateFlee  ? " fleeing a ghost"
                                                      : "");
}

std::string describe(std::span<const shared::Agent> agents, const content::Group& group, const content::World& world) {
    std::string text = fmt::format("  {} of group {}, bound for {}:", agents.size(), group.number,
                                   quotedList(group.goals.empty() ? std::vector{group.goal} : group.goals));
    for (std::size_t i = 0; i < std::min(agents.size(), kMostNamedInAGroup); ++i) {
        text += fmt::format("{} {}", i == 0 ? "" : ",", describe(agents[i], world.coordinates));
    }
    return agents.size() > kMostNamedInAGroup ? fmt::format("{} and {} more", text, agents.size() - kMostNamedInAGroup)
                                              : text;
}

} // namespace

void warnOfStuckAgents(const crowd::ProgressWatch& watch, const content::World& world) {
    std::span<const shared::Agent> stuck = watch.stuck();
    log::warning("{} {} stuck: nobody has made progress for {:.0f} s", stuck.size(),
                 stuck.size() == 1 ? "agent is" : "agents are", watch.patienceSeconds());
    std::uint32_t endId = 0;
    std::size_t groupsNamed = 0;
    for (const content::Group& group : world.groups) {
        endId += group.count;
        const auto count =
            static_cast<std::size_t>(std::ranges::lower_bound(stuck, endId, {}, &shared::Agent::id) - stuck.begin());
        if (count > 0 && groupsNamed++ < kMostGroupsNamed) {
            log::writeLine(describe(stuck.first(count), group, world));
        }
        stuck = stuck.subspan(count);
    }
    if (groupsNamed > kMostGroupsNamed) {
        log::info("  and others of {} more groups; --summary lists every id", groupsNamed - kMostGroupsNamed);
    }
}

} // namespace froblins::app
