#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/random.hpp"
#include "crowd/flow_map.hpp"

namespace froblins::crowd {

/// A stretch of a Froblin's day: a walk, or the work at the end of one.
struct Stage {
    std::uint32_t state = 0;
    std::uint32_t errand = 0; ///< Which of a Froblin's routes it follows
    std::vector<vec2> path;   ///< A single point for work
    float seconds = 0.0F;     ///< That it takes of an average round trip
};

/// The round trips that a Froblin from one spot would make. Agents dealt to its stages by their length stand as they
/// would after hours, so the first frame shows a crowd at work.
class Day {
public:
    /// `flows` starts with the Froblin's first route.
    Day(std::span<const FlowMap> flows, vec2 home, std::uint32_t mineRoute, float cellsPerSecond);

    /// Whether `home` lacks a way to the mine or to a town.
    bool empty() const { return stages_.empty(); }
    const Stage& pickStage(Random& random) const;

private:
    /// Adds a walk and the work that follows it, on `share` of all trips. Returns where they end.
    vec2 addErrand(std::uint32_t state, std::uint32_t errand, vec2 from, float share);
    float seconds() const;

    std::span<const FlowMap> flows_;
    float cellsPerSecond_;
    std::vector<Stage> stages_;
};

} // namespace froblins::crowd
