#include "content/tracks/spacing.hpp"

#include <algorithm>

namespace froblins::content {
namespace {

constexpr int kMoments = 8;
constexpr std::size_t kMostSampledAtOnce = 500;

std::vector<vec2> positionsAt(const Recording& recording, double seconds) {
    std::vector<vec2> positions;
    for (const Track& track : recording.tracks) {
        const std::span<const TrackPoint> points = recording.pointsOf(track);
        if (points.front().seconds <= seconds && seconds <= points.back().seconds) {
            positions.push_back(std::ranges::lower_bound(points, seconds, {}, &TrackPoint::seconds)->offset);
        }
    }
    return positions;
}

/// `positions` are in order of x.
float nearestTo(std::span<const vec2> positions, std::size_t index) {
    const vec2 own = positions[index];
    float nearest = kInfinity;
    for (std::size_t i = index + 1; i < positions.size() && positions[i].x - own.x < nearest; ++i) {
        nearest = std::min(nearest, glm::distance(positions[i], own));
    }
    for (std::size_t i = index; i > 0 && own.x - positions[i - 1].x < nearest; --i) {
        nearest = std::min(nearest, glm::distance(positions[i - 1], own));
    }
    return nearest;
}

} // namespace

float closeSpacingOf(const Recording& recording) {
    std::vector<float> spacings = {kInfinity};
    for (int moment = 0; moment < kMoments; ++moment) {
        std::vector<vec2> positions =
            positionsAt(recording, glm::mix(recording.firstSecond, recording.lastSecond, (moment + 0.5) / kMoments));
        std::ranges::sort(positions, {}, [](vec2 position) { return position.x; });
        for (std::size_t i = 0; i < positions.size(); i += 1 + positions.size() / kMostSampledAtOnce) {
            spacings.push_back(nearestTo(positions, i));
        }
    }
    const auto tenth = spacings.begin() + std::ssize(spacings) / 10;
    std::ranges::nth_element(spacings, tenth);
    return *tenth;
}

} // namespace froblins::content
