#pragma once

#include "content/model/model.hpp"

namespace froblins::content {

/// Runs Assimp in this process, which a damaged file can crash: everything else calls readModel().
/// Throws InputError with a cause but no file name.
Model readWithAssimp(const Path& path);

} // namespace froblins::content
