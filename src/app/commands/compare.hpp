#pragma once

#include <array>

#include "app/options.hpp"

namespace froblins::app {

struct CompareOptions {
    ShotOptions shot;                 ///< Its settings hold for both sides
    std::array<std::string, 2> lists; ///< What differs, as SettingsRequest::assignList() takes it
    Path summary;
    Path screenshot; ///< Of the last frame: A, B and their difference, side by side
};

/// Draws the same frames under two lists of settings, in alternation, and reports their times and difference.
void runCompare(const CompareOptions& options);

} // namespace froblins::app
