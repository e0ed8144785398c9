#pragma once

#include "content/model/model.hpp"

namespace froblins::content {

/// Runs Assimp in this process, which a damaged file can crash: everything else calls readModel().
/// Throws InputError with a cause but no file name.
/// Unless `standIn` is empty, it is read in place of the file.
Model readWithAssimp(const Path& path, Reading reading, const std::string& standIn);

} // namespace froblins::content
