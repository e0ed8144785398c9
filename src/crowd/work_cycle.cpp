#include "crowd/work_cycle.hpp"

#include <algorithm>
#include <numeric>

#include "shaders/crowd/behaviour.h"

namespace froblins::crowd {

using namespace shared;

WorkCycle::WorkCycle(std::span<const FlowField> flows, vec2 home, std::uint32_t mineRoute, float cellsPerSecond)
    : flows_(flows), cellsPerSecond_(cellsPerSecond) {
    const std::vector<vec2> toTown = flows[kTownRoute].trace(home);
    if (toTown.empty() || !flows[mineRoute].hasPathFrom(toTown.back())) {
        return;
    }
    const vec2 mine = addErrand(kStateToMine, mineRoute, toTown.back(), 1.0F);
    const vec2 town = addErrand(kStateCarry, kTownRoute, mine, 1.0F);
    if (empty()) {
        return;
    }
    // A need is met after the first delivery that follows it, so on average half a trip late.
    const float trip = seconds();
    const float meals = std::min(trip / (kSecondsBetweenMeals + 0.5F * trip), 0.6F);
    const float sleeps = std::min(trip / (kSecondsBetweenSleeps + 0.5F * trip), 0.4F);
    activities_.front().seconds *= 1.0F - meals - sleeps;
    addErrand(kStateToMine, mineRoute, addErrand(kStateToGrove, kGroveRoute, town, meals), meals);
    addErrand(kStateToMine, mineRoute, addErrand(kStateToBed, kBedRoute, town, sleeps), sleeps);
}

vec2 WorkCycle::addErrand(std::uint32_t state, std::uint32_t errand, vec2 from, float share) {
    std::vector<vec2> path = flows_[errand].trace(from);
    if (path.empty()) {
        return from;
    }
    const vec2 end = path.back();
    const float walking = static_cast<float>(path.size()) / cellsPerSecond_;
    const bool digsAgain = state == kStateToMine && !empty();
    activities_.push_back({state, errand, std::move(path), share * walking});
    if (!digsAgain) {
        activities_.push_back({state + 1, errand, {end}, share * secondsOfWork(state + 1)});
    }
    return end;
}

float WorkCycle::seconds() const {
    return std::accumulate(activities_.begin(), activities_.end(), 0.0F,
                           [](float sum, const Activity& activity) { return sum + activity.seconds; });
}

const Activity& WorkCycle::pickActivity(Random& random) const {
    float moment = random.uniform(0.0F, seconds());
    const auto picked = std::ranges::find_if(activities_, [&](const Activity& activity) {
        moment -= activity.seconds;
        return moment < 0.0F;
    });
    return picked == activities_.end() ? activities_.back() : *picked;
}

} // namespace froblins::crowd
