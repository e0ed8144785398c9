#include "crowd/flow_field.hpp"

#include <array>
#include <cmath>

namespace froblins::crowd {
namespace {

constexpr std::size_t kLongestTrace = 8192;

const std::array<vec2, 256> kDirectionOfHeading = [] {
    std::array<vec2, 256> directions{};
    for (std::size_t i = 0; i < directions.size(); ++i) {
        const float heading = static_cast<float>(i) * shared::kRadiansPerHeadingByte;
        directions[i] = {std::sin(heading), std::cos(heading)};
    }
    return directions;
}();

} // namespace

std::uint32_t FlowField::wordAt(vec2 point) const {
    const ivec2 node(glm::floor(point / cellSize_ + (0.5F - firstNode_)));
    return words_.contains(node.x, node.y) ? words_(node.x, node.y) : shared::kFlowBlocked << 8U;
}

vec2 FlowField::directionAt(vec2 point) const {
    return kDirectionOfHeading[wordAt(point) & 0xFFU];
}

std::vector<vec2> FlowField::trace(vec2 start) const {
    std::vector<vec2> path = {start};
    while (hasPathFrom(path.back()) && path.size() < kLongestTrace) {
        const vec2 at = path.back();
        if (codeAt(at) == shared::kFlowArrived) {
            return path;
        }
        // A slanting step may clip a corner, but the node straight downhill is always open.
        const vec2 way = directionAt(at);
        const vec2 straight = std::abs(way.x) > std::abs(way.y) ? vec2(way.x, 0.0F) : vec2(0.0F, way.y);
        path.push_back(at + cellSize_ * (hasPathFrom(at + cellSize_ * way) ? way : straight));
    }
    return {};
}

} // namespace froblins::crowd
