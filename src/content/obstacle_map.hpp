#pragma once

#include <cstdint>

#include "core/files.hpp"
#include "core/grid.hpp"

namespace froblins::content {

inline constexpr std::uint64_t kMaxMapFileBytes = 64 * kMebibyte;

/// Reads a Moving AI .map file, or an image whose dark, opaque pixels are obstacles, as 1 where a cell is blocked.
/// Throws InputError for a malformed map, and for one with a side over kMaxGridSide.
Grid<std::uint8_t> readObstacleMap(const Path& path);

} // namespace froblins::content
