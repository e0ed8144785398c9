#pragma once

#include <limits>
#include <span>
#include <type_traits>

#include "content/images/raster.hpp"

/// The decoders behind decodeRaster(), and what they share. All throw InputError.
namespace froblins::content {

Raster decodeJpeg(const ImageFile& file);
Raster decodeWebp(const ImageFile& file);
Raster decodeTiff(const ImageFile& file);
Raster decodeExr(const ImageFile& file);
Raster decodeRadiance(const ImageFile& file);

/// PBM, PGM, PPM, PAM and PFM.
bool isNetpbm(std::string_view bytes);
Raster decodeNetpbm(const ImageFile& file);

/// PNG, TGA, BMP, PSD and GIF.
bool isReadByStb(std::string_view bytes);
Raster decodeWithStb(const ImageFile& file);

void checkImageSize(const ImageFile& file, std::int64_t width, std::int64_t height, std::size_t pixelBytes);

[[noreturn]] void refuseDamagedImage(const ImageFile& file, std::string_view cause);

/// A raster of zeros with the usual range of its type, if the size is within the limits.
template <typename Sample>
Raster allocateRaster(const ImageFile& file, std::int64_t width, std::int64_t height, int channels) {
    checkImageSize(file, width, height, channels * sizeof(Sample));
    constexpr bool kFloat = std::is_floating_point_v<Sample>;
    return {.size = ivec2(width, height),
            .channels = channels,
            .samples = std::vector<Sample>(width * height * channels),
            .white = kFloat ? 1.0F : static_cast<float>(std::numeric_limits<Sample>::max()),
            .floatingPoint = kFloat};
}

template <typename Sample>
std::span<Sample> samplesOf(Raster& raster) {
    return std::get<std::vector<Sample>>(raster.samples);
}

/// How a file's rows and columns lie in the picture. The flips apply to the file's own axes, before transposing.
struct RasterOrientation {
    bool flipColumns = false;
    bool flipRows = false;
    bool transpose = false;
};

/// Turns a raster in its file's order into one whose first row is the top one.
Raster upright(Raster raster, RasterOrientation orientation);

} // namespace froblins::content
