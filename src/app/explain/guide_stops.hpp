#pragma once

#include <span>
#include <string_view>

namespace froblins::app {

/// One technique of the guided tour, and how to show it.
struct GuideStop {
    enum class Staging {
        Plain,
        Split,  ///< The portrait, close on the face, with the split screen
        Face,   ///< Likewise without it
        Above,  ///< Seen from above and behind the camera
        Frozen, ///< Likewise, with culling frozen on the camera
    };

    std::string_view title;
    std::string_view text;
    std::string_view source;
    std::string_view camera;
    std::string_view settings; ///< As `compare` takes them
    Staging staging = Staging::Plain;
};

std::span<const GuideStop> guideStops();

} // namespace froblins::app
