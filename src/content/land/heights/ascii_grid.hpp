#pragma once

#include "content/land/heightmap_options.hpp"
#include "core/files.hpp"
#include "core/grid.hpp"

namespace froblins::content {

/// By its extension or its first word.
bool isAsciiGrid(const Path& path, std::string_view bytes);

/// An Esri or GRASS ASCII grid, with voids as NaN: a header of keys and values, then the heights, north row first.
Grid<float> readAsciiGrid(const Path& path, std::string_view bytes, const HeightmapOptions& options);

} // namespace froblins::content
