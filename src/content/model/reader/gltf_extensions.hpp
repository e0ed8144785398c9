#pragma once

#include "content/model/reader/assimp_scene.hpp"
#include "content/model/reader/gltf_file.hpp"

namespace froblins::content {

/// Rewrites what the file's extensions mean in core glTF where it can, and strips those that the importer ignores, so
/// that Assimp cannot stumble over them. Tells `model` of those, and of the way that a VRM faces.
/// Returns the names of the nodes that are invisible or coarser LODs, which must be unique by then.
/// Throws InputError if the file needs a kind of compression that cannot be read.
NodeOmissions resolveExtensions(GltfFile& file, Model& model);

} // namespace froblins::content
