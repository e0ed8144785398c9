#pragma once

#include "content/model/model.hpp"

namespace froblins::content {

/// Reads any format that Assimp knows. Assimp runs in a child process with limits on time and memory, so a file that
/// crashes or hangs it is refused like any other bad file: with an InputError.
Model readModel(const Path& path, Reading reading = Reading::Whole);

} // namespace froblins::content
