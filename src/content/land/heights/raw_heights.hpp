#pragma once

#include <string>
#include <vector>

#include "content/land/heightmap_options.hpp"
#include "core/files.hpp"
#include "core/grid.hpp"

namespace froblins::content {

/// "uint16le", "float32be" and so on.
std::vector<std::string> rawHeightFormats();

bool hasRawExtension(const Path& path);

/// Bare samples, with voids as NaN. They make a square unless the name gives the shape, as `hills_769x385.r16` does.
/// Either `options` names a RAW format, or the path has a RAW extension and the format is worked out.
Grid<float> readRawHeights(const Path& path, std::string_view bytes, const HeightmapOptions& options);

} // namespace froblins::content
