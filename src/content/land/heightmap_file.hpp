#pragma once

#include "core/files.hpp"
#include "core/grid.hpp"

namespace froblins::content {

/// A heightmap's samples in the file's own units, with any voids filled from around them.
/// `.r16` and `.raw` are unsigned little-endian, square unless the name says otherwise, as `hills_769x385.r16` does;
/// `.hgt` is SRTM; anything else is an image. Throws InputError.
Grid<float> readHeightmap(const Path& path);

} // namespace froblins::content
