#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/random.hpp"
#include "crowd/flow_field.hpp"

namespace froblins::crowd {

/// One part of a Froblin's work cycle: a walk, or the work at the end of one.
struct Activity {
    std::uint32_t state = 0;
    std::uint32_t errand = 0; ///< Which of a Froblin's routes it follows
    std::vector<vec2> path;   ///< A single point for work
    float seconds = 0.0F;     ///< Its mean share of one round trip
};

/// The round trips that a Froblin from one spot would make. Agents placed in its activities in proportion to their
/// duration stand as they would after hours, so the first frame shows a crowd at work.
class WorkCycle {
public:
    /// `flows` starts with the Froblin's first route.
    WorkCycle(std::span<const FlowField> flows, vec2 home, std::uint32_t mineRoute, float cellsPerSecond);

    /// Whether `home` lacks a way to the mine or to a town.
    bool empty() const { return activities_.empty(); }
    const Activity& pickActivity(Random& random) const;

private:
    /// Adds a walk and the work that follows it, on `share` of all trips. Returns where they end.
    vec2 addErrand(std::uint32_t state, std::uint32_t errand, vec2 from, float share);
    float seconds() const;

    std::span<const FlowField> flows_;
    float cellsPerSecond_;
    std::vector<Activity> activities_;
};

} // namespace froblins::crowd
