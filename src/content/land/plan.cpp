#include "content/land/plan.hpp"

#include <algorithm>

#include "content/land/noise.hpp"

namespace froblins::content {

Plan::Plan(vec2 worldSize, float spacing, float reach) : spacing_(spacing), reach_(reach) {
    const ivec2 size = ivec2(worldSize / spacing + 2.0F * kBorder) + 2;
    distances_ = Grid<float>(size.x, size.y, reach);
}

void Plan::addStroke(std::span<const vec2> line, float radius) {
    for (std::size_t piece = 1; piece < line.size(); ++piece) {
        const vec2 from = line[piece - 1];
        const vec2 to = line[piece];
        const ivec2 first = glm::max(ivec2(sampleOf(glm::min(from, to) - radius - reach_)), 0);
        const ivec2 last = glm::min(ivec2(sampleOf(glm::max(from, to) + radius + reach_)), distances_.size() - 1);
        const vec2 along = (to - from) / std::max(glm::dot(to - from, to - from), 1e-6F);
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                const vec2 ground = spacing_ * (vec2(x, y) - kBorder);
                const vec2 nearest = glm::mix(from, to, glm::clamp(glm::dot(ground - from, along), 0.0F, 1.0F));
                distances_(x, y) = std::min(distances_(x, y), glm::distance(ground, nearest) - radius);
            }
        }
    }
}

std::vector<vec2> windingLine(vec2 from, vec2 to) {
    constexpr float kLongestPiece = 14.0F; // Metres
    const int pieces = std::max(static_cast<int>(glm::distance(from, to) / kLongestPiece), 6);
    const vec2 across(from.y - to.y, to.x - from.x);
    const vec2 swing = vec2(0.2F, 0.1F) * vec2(noise(0.37F * to), noise(0.29F * to + 9.0F));
    std::vector<vec2> line{from};
    for (int piece = 1; piece <= pieces; ++piece) {
        const float t = static_cast<float>(piece) / static_cast<float>(pieces);
        line.push_back(glm::mix(from, to, t) + across * glm::dot(swing, glm::sin(vec2(kPi, 2.0F * kPi) * t)));
    }
    return line;
}

} // namespace froblins::content
