#pragma once

#include "content/model/reader/model_files.hpp"

namespace froblins::content {

/// Rewrites a glTF 2 or GLB file, in memory, without the valid things that Assimp 5.2 misreads: repeated node names,
/// integers in place of floats, stepped and cubic keys, and skins with no bind matrices. Leaves other files alone.
/// Throws InputError if the file is damaged or needs a kind of compression that cannot be read.
void mendGltf(const Path& path, ModelFiles& files);

} // namespace froblins::content
