#pragma once

#include <string>

#include "content/bake/gltf_bytes.hpp"
#include "sculpt/cage.hpp"
#include "sculpt/motion/clips.hpp"

namespace froblins::sculpt {

/// The names by which the document refers to the files beside it.
struct GltfLinks {
    std::string buffer;
    std::string color;
    std::string normals;
    std::string surface;
};

using Gltf = content::bake::GltfBytes;

/// Encodes one skinned mesh, its material and its clips as glTF 2.0.
Gltf encodeGltf(const Cage& cage, std::span<const Clip> clips, const GltfLinks& links);

} // namespace froblins::sculpt
