#include "content/tracks/entrances.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/log.hpp"

namespace froblins::content {
namespace {

constexpr double kSecondsOfAStride = 0.5;
constexpr double kLongestLeadIn = 300.0; // Seconds

/// The recording's clock is kept, so that frames can be compared, unless it would start before zero or long after.
double secondsToSkip(const Recording& recording) {
    if (recording.firstSecond >= 0.0 && recording.firstSecond <= kLongestLeadIn) {
        return 0.0;
    }
    log::info("{}: its first row, at {:.2f} s, is taken as the start of the run.", recording.file.string(),
              recording.firstSecond);
    return recording.firstSecond;
}

std::uint32_t nearestGoal(vec2 point, std::span<const Goal> goals, std::span<const std::string> names) {
    std::uint32_t nearest = 0;
    float least = kInfinity;
    for (const Goal& goal : goals) {
        const auto name = static_cast<std::uint32_t>(std::ranges::find(names, goal.name) - names.begin());
        const float distance = glm::distance(point, glm::clamp(point, goal.rect.min, goal.rect.max));
        if (name < names.size() && distance < least) {
            nearest = name;
            least = distance;
        }
    }
    return nearest;
}

} // namespace

std::vector<Entrance> entrancesOf(const Recording& recording, const Coordinates& coordinates, vec2 worldSize,
                                  std::span<const Goal> goals, std::span<const std::string> goalNames) {
    const auto groundOf = [&](const TrackPoint& point) { return coordinates.toGround(recording.positionOf(point)); };
    const double skipped = secondsToSkip(recording);
    std::vector<Entrance> entrances;
    for (const Track& track : recording.tracks) {
        const std::span<const TrackPoint> points = recording.pointsOf(track);
        const auto first = std::ranges::find_if(points, [&](const TrackPoint& point) {
            return groundOf(point) == glm::clamp(groundOf(point), vec2(0.0F), worldSize);
        });
        if (first == points.end()) {
            const dvec2 start = recording.positionOf(points.front());
            throw InputError("{}:{}: id {} starts at ({:.2f}, {:.2f}) and never enters the world; are the unit and the "
                             "map right?",
                             recording.file.string(), track.line, track.person, start.x, start.y);
        }
        const auto later = std::find_if(first, points.end() - 1, [&](const TrackPoint& point) {
            return point.seconds >= first->seconds + kSecondsOfAStride;
        });
        const auto seconds = static_cast<float>(later->seconds - first->seconds);
        entrances.push_back({.position = groundOf(*first),
                             .velocity = later == first ? vec2(0.0F) : (groundOf(*later) - groundOf(*first)) / seconds,
                             .seconds = static_cast<float>(first->seconds - skipped),
                             .goal = nearestGoal(groundOf(points.back()), goals, goalNames),
                             .line = track.line});
    }
    return entrances;
}

} // namespace froblins::content
