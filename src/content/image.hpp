#pragma once

#include <glm/ext/vector_uint4_sized.hpp>

#include <cstdint>
#include <string>
#include <string_view>

#include "core/files.hpp"
#include "core/grid.hpp"

namespace froblins::content {

using Rgba8 = glm::u8vec4;
using ColorImage = Grid<Rgba8>;
using GreyImage = Grid<std::uint16_t>;

inline constexpr int kMaxImageSide = 16384;
inline constexpr std::uint64_t kMaxImageFileBytes = 512 * kMebibyte;

/// These take any format that stb reads, and throw InputError, naming `name`, for one that is damaged or too large.
ColorImage decodeColorImage(std::string_view bytes, std::string_view name);
ColorImage readColorImage(const Path& path);

/// Keeps all bits of a 16-bit file, and stretches 8-bit values to the same range.
GreyImage decodeGreyImage(std::string_view bytes, std::string_view name);
GreyImage readGreyImage(const Path& path);

/// A PNG file's bytes: 8-bit RGB, with alpha only if some pixel needs it; or 16-bit grey.
std::string encodePng(const ColorImage& image);
std::string encodePng(const GreyImage& image);

} // namespace froblins::content
