#pragma once

#include <optional>

#include "core/files.hpp"

namespace froblins {

/// What the path of an output leads to.
struct Destination {
    Path target;                   ///< With its links followed, up to any link that stands for a descriptor
    bool isStream = false;         ///< A descriptor, pipe or device, which is written in place and never replaced
    std::optional<int> descriptor; ///< This process's own, as `-`, /dev/stdout and /dev/fd/N name them
};

/// Any name of the file or pipe that standard output is redirected to counts as standard output.
/// Throws InputError for a loop of links.
Destination destinationOf(const Path& path);

} // namespace froblins
