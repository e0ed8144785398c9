#pragma once

#include <string>
#include <vector>

#include "sculpt/motion/pose.hpp"

namespace froblins::sculpt {

/// One loop on the spot, evenly sampled. The last frame repeats the first.
struct Clip {
    std::string name;
    float seconds = 0;
    float stride = 0; ///< Metres of ground that the loop covers
    std::vector<Pose> frames;
};

/// Idle, walk, run, carry, mine, eat and sleep.
std::vector<Clip> froblinClips();

/// When in the `mine` clip the pick lands, and where its point then is.
inline constexpr float kStrikePhase = 0.6F;
vec3 strikePoint();

} // namespace froblins::sculpt
