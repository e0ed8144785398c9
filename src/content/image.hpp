#pragma once

#include <glm/ext/vector_uint4_sized.hpp>

#include <cstdint>
#include <string>
#include <string_view>

#include "content/images/raster.hpp"
#include "core/files.hpp"
#include "core/grid.hpp"

namespace froblins::content {

using Rgba8 = glm::u8vec4;
using ColorImage = Grid<Rgba8>;
using GreyImage = Grid<std::uint16_t>;

/// What a floating-point image's channels mean. Integer images are taken as they are.
enum class ImageContent : std::uint8_t {
    Color, ///< Linear light, which becomes sRGB
    Data,  ///< Normals, roughness and the like, which keep their values
};

ColorImage toColorImage(const Raster& raster, ImageContent content = ImageContent::Color);

/// These take any format that decodeRaster() does, and throw InputError as it does.
ColorImage decodeColorImage(std::string_view bytes, std::string_view name, ImageContent content = ImageContent::Color);
ColorImage readColorImage(const Path& path);

/// A displacement map's texels. Keeps all bits of a 16-bit file, and stretches other integers to the same range.
/// Floats are centred on mid-grey as toDisplacementMap() does it, with a warning that says how.
GreyImage decodeGreyImage(std::string_view bytes, std::string_view name);
GreyImage readGreyImage(const Path& path);

/// Half as wide and high, each texel the mean of four.
ColorImage halved(const ColorImage& image);

/// A JPEG file's bytes, with colours at full resolution. `quality` is from 91 to 100.
std::string encodeJpeg(const ColorImage& image, int quality);

/// A PNG file's bytes: 8-bit RGB, with alpha only if some pixel needs it; or 16-bit grey.
std::string encodePng(const ColorImage& image);
std::string encodePng(const GreyImage& image);

} // namespace froblins::content
