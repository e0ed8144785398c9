#pragma once

#include <cstdint>
#include <vector>

#include "core/grid.hpp"
#include "crowd/routes.hpp"
#include "shaders/crowd/route.h"

namespace froblins::crowd {

/// One route's flow field, read back to place the crowd along it.
class FlowField {
public:
    FlowField(Grid<std::uint16_t> words, float cellSize, Footprint footprint)
        : words_(std::move(words)), cellSize_(cellSize), firstNode_(footprint.firstNode()) {}

    /// A distance code of shaders/crowd/route.h.
    std::uint32_t codeAt(vec2 point) const { return wordAt(point) >> 8U; }
    bool hasPathFrom(vec2 point) const { return codeAt(point) <= shared::kFlowFarthest; }
    bool isInSite(vec2 point) const { return codeAt(point) <= shared::kFlowCrowdedSite; }
    vec2 directionAt(vec2 point) const;

    /// Points about a cell apart, from `start` to the goal; none if the flow does not get there.
    std::vector<vec2> trace(vec2 start) const;

    const Grid<std::uint16_t>& words() const { return words_; }

private:
    std::uint32_t wordAt(vec2 point) const;

    Grid<std::uint16_t> words_;
    float cellSize_;
    float firstNode_;
};

} // namespace froblins::crowd
