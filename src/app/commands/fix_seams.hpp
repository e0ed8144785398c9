#pragma once

#include "core/files.hpp"

namespace froblins::app {

struct FixSeamsOptions {
    Path model;
    Path map;            ///< A displacement map over the model's UVs
    Path output;         ///< A 16-bit PNG file
    bool noFlip = false; ///< Take the UVs at their word, even if the map looks upside down on them
};

/// Writes the map with its UV borders repaired, and prints the mismatch across them before and after.
void runFixSeams(const FixSeamsOptions& options);

} // namespace froblins::app
