#pragma once

#include <string>

namespace froblins::content::bake {

/// A .gltf file and its .bin.
struct GltfBytes {
    std::string document;
    std::string buffer;
};

} // namespace froblins::content::bake
