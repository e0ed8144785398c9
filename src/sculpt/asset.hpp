#pragma once

#include "core/files.hpp"
#include "sculpt/cage.hpp"
#include "sculpt/motion/pose.hpp"

namespace froblins::sculpt {

inline constexpr int kFullMapSize = 2048;

/// Where a pose takes a vertex.
vec3 skinnedPosition(const CageVertex& vertex, const Pose& pose);

/// Makes the Froblin and writes its model, maps and character sheet into a folder, which is created if need be.
/// Throws InputError, before any work, if the files cannot be written there.
void writeFroblin(const Path& folder, int mapSize);

} // namespace froblins::sculpt
