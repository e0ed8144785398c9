#pragma once

#include <array>
#include <span>

#include "content/heightfield.hpp"

namespace froblins::content {

/// The distance from the nearest of some discs, on a coarse grid; negative inside them.
class Plan {
public:
    /// Distances stop at `reach`. All are in metres.
    Plan(vec2 worldSize, float spacing, float reach);

    /// Adds the discs whose centres lie on a line.
    void addStroke(std::span<const vec2> line, float radius);
    void addStroke(vec2 from, vec2 to, float radius) { addStroke(std::array{from, to}, radius); }

    /// Beyond the grid, it is a guess.
    float at(vec2 ground) const {
        const vec2 sample = sampleOf(ground);
        const float beyond = glm::distance(sample, glm::clamp(sample, vec2(0.0F), vec2(distances_.size() - 1)));
        return std::min(bilinear(distances_, sample) + spacing_ * beyond, reach_);
    }

private:
    vec2 sampleOf(vec2 ground) const { return ground / spacing_ + kBorder; }

    static constexpr float kBorder = 8.0F; ///< Samples past the world

    float spacing_;
    float reach_;
    Grid<float> distances_;
};

/// A line that swings to one side and then the other.
std::vector<vec2> windingLine(vec2 from, vec2 to);

} // namespace froblins::content
