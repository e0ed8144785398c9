#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/math.hpp"

namespace froblins::app {

struct KeyPress {
    std::string name; ///< "T", "[", "1", "Space", "F1"
    bool control = false;
};

/// What the user did since the last frame. Positions are pixels of the picture, from its top-left corner.
struct Input {
    static constexpr std::size_t kLeft = 0;
    static constexpr std::size_t kRight = 1;

    std::vector<KeyPress> keys;
    vec3 flight{}; ///< Right, up and forward, each -1, 0 or 1
    bool fast = false;

    vec2 cursor{-1.0F};
    vec2 motion{};
    float wheel = 0.0F;
    std::array<bool, 2> held{};
    std::array<bool, 2> wasHeld{}; ///< Up to this frame, and so throughout `motion`
};

} // namespace froblins::app
