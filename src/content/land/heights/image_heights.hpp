#pragma once

#include <array>

#include "content/land/heightmap_options.hpp"
#include "core/files.hpp"
#include "core/grid.hpp"

namespace froblins::content {

inline constexpr std::string_view kGreyHeights = "grey";
inline constexpr std::string_view kTerrainRgbHeights = "terrain-rgb";
inline constexpr std::string_view kTerrariumHeights = "terrarium";
inline constexpr std::array kImageHeightFormats = {kGreyHeights, kTerrainRgbHeights, kTerrariumHeights};

/// An image's heights, with voids as NaN: its brightness, or the metres that a map tile packs into its colours.
Grid<float> readImageHeights(const Path& path, std::string_view bytes, const HeightmapOptions& options);

} // namespace froblins::content
