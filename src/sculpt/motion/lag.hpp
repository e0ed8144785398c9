#pragma once

#include <span>

#include "sculpt/motion/pose.hpp"

namespace froblins::sculpt {

/// Hangs the ears and the belly on damped springs, so that they trail and overshoot the motion of a loop.
/// `frames` are evenly spaced over `seconds`, without a repeat of the first.
void addLag(std::span<Pose> frames, float seconds);

} // namespace froblins::sculpt
