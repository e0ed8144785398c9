#include "content/camera_path.hpp"

#include <algorithm>
#include <cmath>

namespace froblins::content {
namespace {

bool isLoop(const CameraPath& path) {
    return path.front().view == path.back().view;
}

/// The velocity of one part of the view at a key: that of the parabola through the key and its neighbours. It is held
/// to three times the mean speed of the slower side, past which a cubic would overshoot (Fritsch and Carlson, 1980).
template <typename Value>
Value velocityAt(const CameraPath& path, std::size_t key, Value Viewpoint::*part) {
    const std::size_t spans = path.size() - 1;
    if ((key == 0 || key == spans) && !isLoop(path)) {
        return Value(0.0F);
    }
    const auto secondsOf = [&](std::size_t span) { return path[span + 1].seconds - path[span].seconds; };
    const auto meanOf = [&](std::size_t span) {
        return (path[span + 1].view.*part - path[span].view.*part) / secondsOf(span);
    };
    const std::size_t before = (key + spans - 1) % spans;
    const std::size_t after = key % spans;
    const Value velocity =
        glm::mix(meanOf(before), meanOf(after), secondsOf(before) / (secondsOf(before) + secondsOf(after)));
    const float limit = 3.0F * std::min(glm::length(meanOf(before)), glm::length(meanOf(after)));
    return glm::length(velocity) > limit ? velocity * (limit / glm::length(velocity)) : velocity;
}

/// A cubic Hermite curve over one span, for `t` from 0 to 1.
template <typename Value>
Value partAt(const CameraPath& path, std::size_t span, float t, Value Viewpoint::*part) {
    const Value from = path[span].view.*part;
    const Value bend = (1.0F - t) * velocityAt(path, span, part) - t * velocityAt(path, span + 1, part);
    return from + t * t * (3.0F - 2.0F * t) * (path[span + 1].view.*part - from) +
           t * (1.0F - t) * (path[span + 1].seconds - path[span].seconds) * bend;
}

} // namespace

Viewpoint pathViewpoint(const CameraPath& path, double seconds) {
    const double first = path.front().seconds;
    const double last = path.back().seconds;
    if (isLoop(path) && seconds > last) {
        seconds = first + std::fmod(seconds - first, last - first);
    }
    const auto now = static_cast<float>(std::clamp(seconds, first, last));
    const auto next = std::ranges::upper_bound(path.begin() + 1, path.end() - 1, now, {}, &PathKey<Viewpoint>::seconds);
    const auto span = static_cast<std::size_t>(next - path.begin()) - 1;
    const float t = (now - path[span].seconds) / (next->seconds - path[span].seconds);
    return {partAt(path, span, t, &Viewpoint::eye), partAt(path, span, t, &Viewpoint::target),
            std::clamp(partAt(path, span, t, &Viewpoint::fovDegrees), kLeastFovDegrees, kMostFovDegrees)};
}

} // namespace froblins::content
