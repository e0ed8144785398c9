#pragma once

#include <string>

#include "content/character_options.hpp"

namespace froblins::app {

struct InspectOptions {
    content::CharacterOptions character; ///< The model, and any overrides of what the importer would assume
    std::string pose;                    ///< CLIP@SECONDS; empty for the rest pose
    Path output;                         ///< An OBJ file for the posed mesh; `pose` and `level` need one
    std::optional<std::uint32_t> level;  ///< Of tessellation, to write the surface as it is drawn
};

/// Prints what the importer found in a model and what it assumed.
void runInspect(const InspectOptions& options);

} // namespace froblins::app
