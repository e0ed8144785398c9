#pragma once

#include "core/files.hpp"

namespace froblins::sculpt::props {

/// Makes the props and writes their models and maps into a folder, which is created if need be.
/// Throws InputError, before any work, if the files cannot be written there.
void writeProps(const Path& path, int mapSize);

} // namespace froblins::sculpt::props
