#pragma once

#include "content/model/reader/assimp_scene.hpp"
#include "content/model/reader/model_files.hpp"

namespace froblins::content {

/// Whether the file is glTF 2, as text or under any name as GLB, which a .vrm is.
bool isGltf2(const Path& path, std::string_view bytes);

struct MendedGltf {
    Path path; ///< Among the files that Assimp will see, with an extension that it knows
    NodeOmissions omissions;
};

/// Rewrites a glTF 2 file, in memory, without the valid things that Assimp misreads: repeated node names, integers in
/// place of floats, stepped and cubic keys, skins with no bind matrices, a mesh under several skins, and extensions.
/// Throws InputError if the file is damaged or needs a kind of compression that cannot be read.
MendedGltf mendGltf(const Path& path, ModelFiles& files, Model& model);

} // namespace froblins::content
