#pragma once

#include <string>
#include <vector>

#include "content/land/heightmap_options.hpp"
#include "core/files.hpp"
#include "core/grid.hpp"

namespace froblins::content {

/// The names that HeightmapOptions::format may take.
std::vector<std::string> heightmapFormats();

/// A heightmap's samples in the file's own units, with any voids filled from around them; an 8-bit image's are
/// stretched to 16 bits. Reads RAW, SRTM, ASCII grids and images, and logs a warning for each thing that it assumes.
/// Throws InputError.
Grid<float> readHeightmap(const Path& path, const HeightmapOptions& options = {});

} // namespace froblins::content
