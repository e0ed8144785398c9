#pragma once

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <cmath>

#include "core/math.hpp"

namespace froblins::sculpt {

using glm::quat;

inline constexpr vec3 kLeft{1, 0, 0}; ///< The character's own left, as it faces +Z
inline constexpr vec3 kUp{0, 1, 0};
inline constexpr vec3 kForward{0, 0, 1};
inline constexpr quat kUnturned{1, 0, 0, 0};

constexpr vec3 rgb(std::uint32_t hex) {
    return {static_cast<float>(hex >> 16U) / 255, static_cast<float>((hex >> 8U) & 255U) / 255,
            static_cast<float>(hex & 255U) / 255};
}

inline float squared(float value) {
    return value * value;
}

/// Eases from 0 at `from` to 1 at `to`, which may be the smaller.
inline float ramp(float from, float to, float value) {
    const float t = std::clamp((value - from) / (to - from), 0.0F, 1.0F);
    return t * t * (3 - 2 * t);
}

/// 1 at zero, easing to 0 at plus and minus `width`.
inline float bump(float offset, float width) {
    return ramp(width, 0, std::abs(offset));
}

/// The smaller of two distances, with the crease between them filled where they differ by less than `width`.
inline float smoothMin(float a, float b, float width) {
    const float overlap = width - std::abs(a - b);
    return std::min(a, b) - (overlap > 0 ? overlap * overlap / (4 * width) : 0);
}

inline float smoothMax(float a, float b, float width) {
    return -smoothMin(-a, -b, width);
}

/// The point of the left half that matches `point`.
inline vec3 folded(vec3 point) {
    return {std::abs(point.x), point.y, point.z};
}

/// Rolls about Z, then pitches about X, then yaws about Y, in degrees. Positive angles raise the left side, bow
/// forward, and turn left.
inline quat turn(float pitch, float yaw = 0, float roll = 0) {
    return glm::angleAxis(glm::radians(yaw), kUp) * glm::angleAxis(glm::radians(pitch), kLeft) *
           glm::angleAxis(glm::radians(roll), kForward);
}

/// The rotation that takes +Z along `forward` and +Y as near to `up` as it can.
inline quat facing(vec3 forward, vec3 up) {
    const vec3 z = normalize(forward);
    const vec3 x = normalize(cross(up, z));
    return glm::quat_cast(mat3(x, cross(z, x), z));
}

/// A rigid placement.
struct Frame {
    vec3 origin{};
    quat rotation = kUnturned;

    vec3 toWorld(vec3 local) const { return origin + rotation * local; }
    vec3 toLocal(vec3 world) const { return conjugate(rotation) * (world - origin); }
};

} // namespace froblins::sculpt
