#include "app/camera/agent_tracker.hpp"

#include <algorithm>
#include <utility>

#include "app/camera/direction.hpp"
#include "content/land/cells.hpp"

namespace froblins::app {
namespace {

constexpr float kPositionLagSeconds = 0.15F;
constexpr float kHeadingLagSeconds = 0.8F;
constexpr float kJumpMetres = 2.0F; // as when a replay is scrubbed
constexpr float kAmpleRoomMetres = 2.0F;
constexpr float kWalkingBonus = 0.8F; // these three score a subject, in metres of clearance around the line of sight
constexpr float kOpenViewBonus = 4.0F;
constexpr float kSunlitBonus = 0.4F;
constexpr float kRoomForEye = 0.8F;     // metres; a prop may overhang the ground that it blocks
constexpr float kMostRiseToEye = 0.15F; // metres; on higher ground the eye would be down in the grass
constexpr std::array kForesightSeconds = {0.0F, 1.0F, 2.0F, 3.0F, 4.0F};

double secondsAt(std::uint64_t step) {
    return static_cast<double>(step) * shared::kStepSeconds;
}

float distanceToSegment(vec2 point, vec2 from, vec2 along) {
    const float t = glm::clamp(glm::dot(point - from, along) / std::max(glm::dot(along, along), 1e-6F), 0.0F, 1.0F);
    return glm::distance(point, from + t * along);
}

/// How near `other` comes to the line of sight, if both keep their velocities.
float closestApproach(const shared::Agent& subject, vec2 toEye, const shared::Agent& other) {
    float closest = kInfinity;
    for (const float seconds : kForesightSeconds) {
        const vec2 relative = other.position + seconds * (other.velocity - subject.velocity);
        closest = std::min(closest, distanceToSegment(relative, subject.position, toEye));
    }
    return closest;
}

bool hasOpenView(const shared::Agent& subject, vec2 toEye, const content::World& world) {
    const auto isNear = [&](const content::Hazard& hazard) {
        return glm::distance(hazard.position, subject.position) < 2.0F * hazard.radius;
    };
    return std::ranges::none_of(world.hazards, isNear) && std::ranges::all_of(kForesightSeconds, [&](float seconds) {
               const vec2 feet = subject.position + seconds * subject.velocity;
               const float rise = world.terrain.heightAt(feet + toEye) - world.terrain.heightAt(feet);
               return content::isOpen(world, feet + toEye, kRoomForEye) &&
                      content::isOpen(world, feet + 0.5F * toEye) && std::abs(rise) < kMostRiseToEye;
           });
}

} // namespace

void AgentTracker::start(const shared::Agent& agent, std::uint64_t step) {
    latest_ = agent;
    latestSeconds_ = seconds_ = secondsAt(step);
    position_ = agent.position;
    heading_ = shared::agentHeading(agent);
}

void AgentTracker::update(gpu::Commands& commands, crowd::AgentSource& crowd, double seconds) {
    crowd.readAgent(commands, id(), [this, when = secondsAt(crowd.stepCount())](const shared::Agent& agent) {
        if (agent.id == id()) {
            latest_ = agent;
            latestSeconds_ = when;
        }
    });
    const auto elapsed = static_cast<float>(seconds - std::exchange(seconds_, seconds));
    const auto share = [&](float lagSeconds) { return 1.0F - std::exp(-std::abs(elapsed) / lagSeconds); };
    const vec2 velocity = shared::agentIsGone(latest_) ? vec2(0.0F) : latest_.velocity;
    const vec2 expected = latest_.position + velocity * static_cast<float>(seconds - latestSeconds_);
    position_ += velocity * elapsed;
    const bool hasJumped = glm::distance(expected, position_) > kJumpMetres;
    position_ += (hasJumped ? 1.0F : share(kPositionLagSeconds)) * (expected - position_);
    heading_ += share(kHeadingLagSeconds) * turnBetween(heading_, shared::agentHeading(latest_));
}

void keepNearest(std::vector<shared::Agent>& agents, vec2 ground, std::size_t count) {
    std::erase_if(agents, shared::agentIsGone);
    count = std::min(count, agents.size());
    std::ranges::partial_sort(agents, agents.begin() + static_cast<std::ptrdiff_t>(count), {}, [&](const auto& agent) {
        return std::pair(glm::distance(agent.position, ground), agent.id);
    });
    agents.resize(count);
}

const shared::Agent& pickPortraitSubject(std::span<const shared::Agent> agents, std::size_t candidates, vec3 eye,
                                         const content::World& world) {
    const shared::Agent* best = &agents.front();
    float bestMerit = -kInfinity;
    for (const shared::Agent& agent : agents.first(std::min(candidates, agents.size()))) {
        const float heading = shared::agentHeading(agent);
        const vec2 toEye = groundOf(worldFromCharacter(heading) * eye);
        const std::uint32_t action = shared::agentAction(agent);
        const bool walks = action == shared::kActionWalk || action == shared::kActionCarry;
        const float bonus = (walks ? kWalkingBonus : 0.0F) +
                            (hasOpenView(agent, toEye, world) ? kOpenViewBonus : 0.0F) +
                            kSunlitBonus * std::cos(heading - glm::radians(world.sun.azimuthDegrees));
        float room = kAmpleRoomMetres;
        for (auto other = agents.begin(); other != agents.end() && room + bonus > bestMerit; ++other) {
            room = other->id == agent.id ? room : std::min(room, closestApproach(agent, toEye, *other));
        }
        if (room + bonus > bestMerit) {
            best = &agent;
            bestMerit = room + bonus;
        }
    }
    return *best;
}

} // namespace froblins::app
