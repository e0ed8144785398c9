#include "crowd/flow_map.hpp"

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

std::uint32_t FlowMap::wordAt(vec2 point) const {
    const ivec2 node(glm::floor(point / cellSize_ + (0.5F - firstNode_)));
    return words_.contains(node.x, node.y) ? words_(node.x, node.y) : shared::kMarkTooTight << 8U;
}

vec2 FlowMap::directionAt(vec2 point) const {
    return kDirectionOfHeading[wordAt(point) & 0xFFU];
}

std::vector<vec2> FlowMap::trace(vec2 start) const {
    std::vector<vec2> path = {start};
    while (leadsOnFrom(path.back()) && path.size() < kLongestTrace) {
        const vec2 at = path.back();
        if (markAt(at) == shared::kMarkArrived) {
            return path;
        }
        // A slanting step may clip a corner, but the node straight downhill is always open.
        const vec2 way = directionAt(at);
        const vec2 straight = std::abs(way.x) > std::abs(way.y) ? vec2(way.x, 0.0F) : vec2(0.0F, way.y);
        path.push_back(at + cellSize_ * (leadsOnFrom(at + cellSize_ * way) ? way : straight));
    }
    return {};
}

} // namespace froblins::crowd
