#pragma once

#include <optional>
#include <string>

namespace froblins::content {

/// What a scene file says about its heightmap. The reader works out whatever is left unsaid.
struct HeightmapOptions {
    std::string format;          ///< One of heightmapFormats(), or empty
    std::optional<float> noData; ///< The value of a void, in place of any that the file declares or suggests
    bool hasVoids = true;        ///< If false, every number is a height, and transparency means nothing
};

} // namespace froblins::content
