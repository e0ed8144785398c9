#pragma once

#include <optional>
#include <string>
#include <vector>

#include "content/image.hpp"
#include "render/frame/frame.hpp"

namespace froblins::app {

/// What the colours of a debug view mean. They are sRGB, as a surface in the sun shows them after tone mapping.
struct Legend {
    struct Swatch {
        content::Rgba8 color;
        std::string_view label;
        std::optional<std::uint32_t> count; ///< Of characters
    };
    struct Ramp {
        std::vector<content::Rgba8> colors; ///< Evenly spaced
        std::string_view low;
        std::string_view high;
    };

    std::string title;
    std::optional<Ramp> ramp;
    std::vector<Swatch> swatches;
    std::string_view note;
};

/// Nothing for the shaded picture. `goal` is where the field view leads.
std::optional<Legend> legendOf(render::View view, const render::FrameCounts& counts, std::string_view goal);

/// For frozen culling, with a swatch for each verdict in their order.
Legend verdictLegend(const shared::VerdictCounts& counts);

} // namespace froblins::app
