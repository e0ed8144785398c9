#pragma once

#include "core/files.hpp"

namespace froblins::sculpt {

inline constexpr int kFullMapSize = 2048;

/// Makes the Froblin and writes its model, maps and character sheet into a folder, which is created if need be.
/// Throws InputError, before any work, if the files cannot be written there.
void writeFroblin(const Path& folder, int mapSize);

} // namespace froblins::sculpt
