#pragma once

#include <array>

#include "app/options/drawing_options.hpp"

namespace froblins::app {

struct CompareOptions {
    DrawingOptions drawing;           ///< Its settings hold for both variants
    std::array<std::string, 2> lists; ///< What differs, as SettingsRequest::assignList() takes it
    Path summary;
    Path screenshot; ///< Of the last frame: A, B and their difference, side by side
};

/// Draws the same frames under two lists of settings, in alternation, and reports their times and difference.
void runCompare(const CompareOptions& options);

} // namespace froblins::app
