#include "crowd/replay/track_motion.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "content/world.hpp"
#include "core/parallel.hpp"
#include "core/random.hpp"

namespace froblins::crowd {
namespace {

using content::TrackPoint;

/// A tracked head sways from side to side once in two steps. A mean over this long to either side takes that out.
constexpr double kSmoothingSeconds = 0.5;

constexpr float kFastestTurn = 5.0F;        // Radians a second
constexpr float kTurnPerMetre = 9.0F;       // Radians: somebody who is jostled in a queue does not spin
constexpr float kShortestAction = 0.3F;     // Seconds, so that a clip has blended in before the next starts
constexpr float kLongAgo = 60.0F;           // Seconds
constexpr vec2 kWalkingSpeed{0.08F, 0.16F}; // m/s: to keep the gait, and to take it up
constexpr vec2 kRunningSpeed{1.8F, 2.0F};

/// Somebody who is missing for longer than this, and for several of their track's usual intervals, has left the view.
constexpr double kLongestDropout = 2.0;
constexpr double kIntervalsInAGap = 3.5;
constexpr double kClockSlack = 1e-4; // Seconds

std::vector<vec2> smoothedVelocities(std::span<const TrackPoint> points, double gapSeconds) {
    const auto gapAfter = [&](std::size_t i) {
        return i + 1 == points.size() || points[i + 1].seconds - points[i].seconds > gapSeconds;
    };
    std::vector<vec2> velocities(points.size());
    for (std::size_t i = 0, from = 0, to = 0; i < points.size(); ++i) {
        from = i > 0 && gapAfter(i - 1) ? i : from;
        while (from < i && points[from + 1].seconds <= points[i].seconds - kSmoothingSeconds) {
            ++from;
        }
        for (to = std::max(to, i); !gapAfter(to) && points[to].seconds < points[i].seconds + kSmoothingSeconds;) {
            ++to;
        }
        if (from < to) {
            velocities[i] = (points[to].offset - points[from].offset) /
                            static_cast<float>(points[to].seconds - points[from].seconds);
        }
    }
    return velocities;
}

double gapSecondsOf(std::span<const TrackPoint> points) {
    std::vector<double> intervals;
    for (std::size_t i = 1; i < points.size(); ++i) {
        intervals.push_back(points[i].seconds - points[i - 1].seconds);
    }
    if (intervals.empty()) {
        return kLongestDropout;
    }
    const auto median = intervals.begin() + (std::ssize(intervals) - 1) / 2;
    std::ranges::nth_element(intervals, median);
    return std::max(kLongestDropout, kIntervalsInAGap * *median);
}

std::uint8_t gaitAt(float speed, std::uint32_t gaitBefore) {
    const bool runs = speed > kRunningSpeed[gaitBefore == shared::kActionRun ? 0 : 1];
    const bool walks = speed > kWalkingSpeed[gaitBefore == shared::kActionIdle ? 1 : 0];
    return static_cast<std::uint8_t>(runs ? shared::kActionRun : walks ? shared::kActionWalk : shared::kActionIdle);
}

/// Somebody who starts at rest already faces the way that they will go.
vec2 firstDirection(std::span<const TrackPoint> points, std::span<const vec2> velocities) {
    constexpr float kClearMove = 0.5F; // Metres
    if (glm::length(velocities.front()) > 2.0F * kWalkingSpeed.y) {
        return velocities.front();
    }
    const auto away = std::find_if(points.begin(), points.end() - 1, [&](const TrackPoint& point) {
        return glm::distance(point.offset, points.front().offset) > kClearMove;
    });
    return away->offset - points.front().offset;
}

std::uint32_t facingUnits(float radians) {
    return static_cast<std::uint32_t>(std::lround(radians / shared::kRadiansPerFacingUnit)) & 0xFFFFU;
}

} // namespace

TrackMotion::TrackMotion(std::shared_ptr<const content::Recording> recording, const content::Coordinates& coordinates)
    : recording_(std::move(recording)), coordinates_(coordinates), poses_(recording_->points.size()) {
    parallelForRuns(recording_->tracks.size(), [&](std::size_t track) { workOutPoses(recording_->tracks[track]); });
}

void TrackMotion::workOutPoses(const content::Track& track) {
    const std::span<const TrackPoint> points = recording_->pointsOf(track);
    const double gapSeconds = gapSecondsOf(points);
    const std::vector<vec2> velocities = smoothedVelocities(points, gapSeconds);
    // Each starts at its own point of the stride, or a crowd would march in step.
    Pose pose{.odometer = 4.0F * unitFloat(hash32(static_cast<std::uint32_t>(track.person))),
              .heading =
                  content::headingOf(coordinates_.turned(firstDirection(points, velocities)) + vec2(0.0F, 1e-9F)),
              .secondsInAction = kLongAgo};
    for (std::size_t i = 0; i < points.size(); ++i) {
        const bool enters = i == 0 || pose.startsGap;
        const float seconds = i == 0 ? 0.0F : static_cast<float>(points[i].seconds - points[i - 1].seconds);
        const float speed = glm::length(velocities[i]);
        const std::uint8_t stated =
            recording_->actions.empty() ? content::kNoAction : recording_->actions[track.first + i];
        const std::uint8_t action = stated != content::kNoAction ? stated : gaitAt(speed, pose.action);
        pose.secondsInAction += seconds;
        if (enters) {
            pose.action = pose.actionBefore = action;
        } else if (action != pose.action && pose.secondsInAction >= kShortestAction) {
            pose.actionBefore = std::exchange(pose.action, action);
            pose.secondsInAction = 0.0F;
        }
        if (speed > kWalkingSpeed.x && (action <= shared::kActionCarry) && action != shared::kActionIdle) {
            const float most = std::min(kFastestTurn, kTurnPerMetre * speed) * seconds;
            const float wanted = content::headingOf(coordinates_.turned(velocities[i]));
            pose.heading += std::clamp(std::remainder(wanted - pose.heading, 2.0F * kPi), -most, most);
            pose.odometer += enters ? 0.0F : speed * seconds;
        }
        pose.startsGap = i + 1 == points.size() || points[i + 1].seconds - points[i].seconds > gapSeconds;
        poses_[track.first + i] = pose;
    }
}

TrackMotion::Moment TrackMotion::momentAt(const content::Track& track, double seconds) const {
    const std::span<const TrackPoint> points = recording_->pointsOf(track);
    const auto later = std::ranges::upper_bound(points.subspan(1), seconds + kClockSlack, {}, &TrackPoint::seconds);
    const std::size_t point = track.first + (later - points.begin()) - 1;
    if (poses_[point].startsGap) {
        return {point, point, 0.0F};
    }
    const double share = (seconds - later[-1].seconds) / (later->seconds - later[-1].seconds);
    return {point, point + 1, std::max(static_cast<float>(share), 0.0F)};
}

vec2 TrackMotion::positionAt(Moment moment) const {
    const vec2 offset =
        glm::mix(recording_->points[moment.point].offset, recording_->points[moment.next].offset, moment.share);
    return coordinates_.toGround(recording_->origin + dvec2(offset));
}

float TrackMotion::headingAt(Moment moment) const {
    return glm::mix(poses_[moment.point].heading, poses_[moment.next].heading, moment.share);
}

shared::Agent TrackMotion::agentAt(std::size_t track, double seconds) const {
    const Moment now = momentAt(recording_->tracks[track], seconds);
    const Pose& pose = poses_[now.point];
    const double sincePoint = seconds - recording_->points[now.point].seconds;
    if (sincePoint < -kClockSlack || (pose.startsGap && sincePoint > kClockSlack)) {
        return {.position = positionAt(now), .facing = facingUnits(pose.heading), .status = shared::kAgentGoneBit};
    }
    Moment before = momentAt(recording_->tracks[track], seconds - shared::kStepSeconds);
    before = poses_[before.point].startsGap ? now : before;
    const auto age = static_cast<std::uint32_t>(
        std::clamp((pose.secondsInAction + sincePoint) / shared::kStepSeconds + 0.5, 0.0, 1.0 * shared::kMaxActionAge));
    return {.position = positionAt(now),
            .velocity = (positionAt(now) - positionAt(before)) / shared::kStepSeconds,
            .facing = facingUnits(headingAt(now)) | facingUnits(headingAt(now) - headingAt(before)) << 16U,
            .odometer = glm::mix(pose.odometer, poses_[now.next].odometer, now.share),
            .status = pose.action | std::uint32_t{pose.actionBefore} << 3U | age << 7U};
}

} // namespace froblins::crowd
