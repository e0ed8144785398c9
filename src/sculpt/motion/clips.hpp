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

} // namespace froblins::sculpt
