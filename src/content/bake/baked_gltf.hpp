#pragma once

#include "content/bake/bake_model.hpp"
#include "content/bake/gltf_bytes.hpp"

namespace froblins::content::bake {

/// The names by which a document refers to the files beside it.
struct BakedLinks {
    std::string name; ///< Of its mesh and material
    std::string buffer;
    std::vector<std::string> maps; ///< In the order of BakedMap
};

/// Encodes a baked cage with its source's nodes, skin, morph targets and clips. Its root turns and scales the source's
/// axes and units into glTF's, which are metres with Y up. `uprightFromFile` is that turn.
GltfBytes encodeBakedGltf(const Source& source, const BakedModel& baked, const mat3& uprightFromFile,
                          const BakedLinks& links);

} // namespace froblins::content::bake
