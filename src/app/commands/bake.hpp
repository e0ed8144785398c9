#pragma once

#include "content/bake/bake_model.hpp"

namespace froblins::app {

struct BakeOptions {
    Path sculpt;
    Path output; ///< A .gltf; its buffer, its maps and its sheet go beside it
    content::bake::BakeSettings settings;
    Path summary;
};

/// Turns a dense mesh into a cage and its maps, and prints their error and size. All of the files appear, or none.
void runBake(const BakeOptions& options);

} // namespace froblins::app
