#pragma once

#include "content/tracks/recording.hpp"

namespace froblins::content {

/// How close people stand when it is tight: the metres to the nearest neighbour that a tenth of them are within, over
/// some moments of the recording. Infinite if nobody has company.
float closeSpacingOf(const Recording& recording);

} // namespace froblins::content
