#pragma once

#include <cmath>
#include <cstdint>

#include "core/math.hpp"

namespace froblins::crowd {

/// A direction's heading, rounded to one of `steps` in a turn.
inline std::uint32_t headingIn(std::uint32_t steps, vec2 direction) {
    const float turns = std::atan2(direction.x, direction.y) / (2.0F * kPi) + 1.0F;
    return static_cast<std::uint32_t>(std::lround(turns * static_cast<float>(steps))) % steps;
}

} // namespace froblins::crowd
