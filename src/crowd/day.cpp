#include "crowd/day.hpp"

#include <algorithm>
#include <numeric>

#include "shaders/crowd/mind.h"

namespace froblins::crowd {

using namespace shared;

Day::Day(std::span<const FlowMap> flows, vec2 home, std::uint32_t mineRoute, float cellsPerSecond)
    : flows_(flows), cellsPerSecond_(cellsPerSecond) {
    const std::vector<vec2> toTown = flows[kTownRoute].trace(home);
    if (toTown.empty() || !flows[mineRoute].leadsOnFrom(toTown.back())) {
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
    stages_.front().seconds *= 1.0F - meals - sleeps;
    addErrand(kStateToMine, mineRoute, addErrand(kStateToGrove, kGroveRoute, town, meals), meals);
    addErrand(kStateToMine, mineRoute, addErrand(kStateToBed, kBedRoute, town, sleeps), sleeps);
}

vec2 Day::addErrand(std::uint32_t state, std::uint32_t errand, vec2 from, float share) {
    std::vector<vec2> path = flows_[errand].trace(from);
    if (path.empty()) {
        return from;
    }
    const vec2 end = path.back();
    const float walking = static_cast<float>(path.size()) / cellsPerSecond_;
    const bool digsAgain = state == kStateToMine && !empty();
    stages_.push_back({state, errand, std::move(path), share * walking});
    if (!digsAgain) {
        stages_.push_back({state + 1, errand, {end}, share * secondsOfWork(state + 1)});
    }
    return end;
}

float Day::seconds() const {
    return std::accumulate(stages_.begin(), stages_.end(), 0.0F,
                           [](float sum, const Stage& stage) { return sum + stage.seconds; });
}

const Stage& Day::pickStage(Random& random) const {
    float moment = random.uniform(0.0F, seconds());
    const auto picked = std::ranges::find_if(stages_, [&](const Stage& stage) {
        moment -= stage.seconds;
        return moment < 0.0F;
    });
    return picked == stages_.end() ? stages_.back() : *picked;
}

} // namespace froblins::crowd
