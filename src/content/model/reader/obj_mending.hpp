#pragma once

#include "content/model/model.hpp"
#include "content/model/reader/model_files.hpp"

namespace froblins::content {

/// Rewrites an OBJ file and its material libraries, in memory, without the valid things that Assimp misreads: numbers
/// such as ".5", indented statements, several libraries on one line, and the rival ways to state opacity.
/// Warns `model` of a library that is missing.
void mendObj(const Path& path, ModelFiles& files, Model& model);

} // namespace froblins::content
