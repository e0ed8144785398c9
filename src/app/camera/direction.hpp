#pragma once

#include <cmath>

#include "core/math.hpp"

namespace froblins::app {

inline constexpr vec3 kUp{0.0F, 1.0F, 0.0F};

/// The unit vector of a heading (x) and a pitch above the horizon (y), in radians.
inline vec3 directionOf(vec2 angles) {
    return {std::sin(angles.x) * std::cos(angles.y), std::sin(angles.y), std::cos(angles.x) * std::cos(angles.y)};
}

inline vec2 anglesOf(vec3 direction) {
    return {std::atan2(direction.x, direction.z), std::atan2(direction.y, std::hypot(direction.x, direction.z))};
}

/// The level unit vector to the right of someone who looks along `forward`.
inline vec3 rightOf(vec3 forward) {
    return directionOf({anglesOf(forward).x - 0.5F * kPi, 0.0F});
}

/// Turns character space, which faces +Z, to a heading.
inline mat3 worldFromCharacter(float heading) {
    const vec3 front = directionOf({heading, 0.0F});
    return {-rightOf(front), kUp, front};
}

/// The turn from one heading to another, the short way round.
inline float turnBetween(float from, float to) {
    return std::remainder(to - from, 2.0F * kPi);
}

inline vec2 groundOf(vec3 point) {
    return {point.x, point.z};
}

} // namespace froblins::app
