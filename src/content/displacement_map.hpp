#pragma once

#include <optional>
#include <string>
#include <vector>

#include "content/image.hpp"

namespace froblins::content {

/// A displacement map in the form that is drawn: 16 bits, where mid-grey moves nothing.
struct DisplacementMap {
    GreyImage texels;
    float span = 1.0F;  ///< From the texels' black to their white, where the file's own black to white is 1
    float reach = 0.0F; ///< The file's largest distance from its midlevel, on the same scale
    /// Sculpting tools write floating-point maps as distances in the model's units, unless they fill 0 to 1.
    bool mayHoldDistances = false;
    std::vector<std::string> assumptions; ///< In words for the user
};

/// `midlevel` is the value that moves nothing. Without it, that is 0.5 for integers, and is worked out for floats.
/// Values are never clipped: the span grows to hold them.
DisplacementMap toDisplacementMap(const Raster& raster, std::optional<float> midlevel = {});

/// Throws InputError.
DisplacementMap readDisplacementMap(const Path& path, std::optional<float> midlevel = {});

/// Halves a map with the filter 1 3 3 1. A plain box lets through relief that the level cannot hold, and that swims.
GreyImage nextDisplacementLevel(const GreyImage& map);

/// What the depth of a displacement depends on, all in metres.
struct DisplacementScale {
    std::optional<float> given; ///< From the file's black to its white
    float modelUnit = 1.0F;
    float modelHeight = 1.0F;
};

/// Metres from the texels' black to their white. Adds to the map's assumptions if it takes the values as distances.
float chooseDisplacementDepth(DisplacementMap& map, const DisplacementScale& scale);

} // namespace froblins::content
