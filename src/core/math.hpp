#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat3x3.hpp>
#include <glm/mat4x4.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <glm/vector_relational.hpp>

#include <cstdint>
#include <limits>
#include <numbers>

/// World space is right-handed, in metres, with Y up. The ground point (x, y) of a scene is (x, height, y) there.
/// A heading turns about Y: heading h looks along the ground direction (sin h, cos h).
namespace froblins {

using glm::dvec2;
using glm::ivec2;
using glm::ivec3;
using glm::ivec4;
using glm::mat3;
using glm::mat4;
using glm::uvec2;
using glm::uvec3;
using glm::uvec4;
using glm::vec2;
using glm::vec3;
using glm::vec4;

inline constexpr float kPi = std::numbers::pi_v<float>;
inline constexpr float kInfinity = std::numeric_limits<float>::infinity();

template <typename T>
constexpr T divideRoundingUp(T value, T divisor) {
    return (value + divisor - T(1)) / divisor;
}

/// The number of elements, in the width that indices and GPU counts use.
template <typename Range>
constexpr std::uint32_t count32(const Range& range) {
    return static_cast<std::uint32_t>(range.size());
}

/// An axis-aligned box, empty until it is given a point.
struct Box {
    vec3 min{kInfinity};
    vec3 max{-kInfinity};

    void include(vec3 point) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }
    vec3 centre() const { return 0.5F * (min + max); }
    vec3 size() const { return max - min; }
};

} // namespace froblins
