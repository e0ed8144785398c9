#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include "core/files.hpp"
#include "core/math.hpp"

namespace froblins::content {

inline constexpr int kMaxImageSide = 16384;
inline constexpr std::uint64_t kMaxImageFileBytes = 512 * kMebibyte;
inline constexpr std::uint64_t kMaxRasterBytes = 2048 * kMebibyte;

/// An image with the values that its file holds, before they are taken as colours, displacement or heights.
struct Raster {
    ivec2 size{};
    int channels = 1; ///< Grey; grey and alpha; RGB; RGBA
    /// Interleaved, top row first. Signed and 32-bit integers are held as floats.
    std::variant<std::vector<std::uint8_t>, std::vector<std::uint16_t>, std::vector<float>> samples;
    float black = 0.0F;
    float white = 1.0F;
    bool floatingPoint = false; ///< Then light is linear, and values may lie beyond black and white
    bool premultiplied = false;
    std::optional<float> noData; ///< The value that a GeoTIFF declares to mean "not measured"

    std::size_t pixelCount() const { return static_cast<std::size_t>(size.x) * size.y; }
    bool hasColor() const { return channels >= 3; }
    bool hasAlpha() const { return channels % 2 == 0; }

    /// 0 for black and 1 for white.
    float level(float sample) const { return (sample - black) / (white - black); }

    /// Calls `visit(index, rgba)` for each pixel, in the file's units. Grey fills RGB, and absent alpha is white.
    template <typename Visit>
    void forEachPixel(Visit visit) const {
        std::visit(
            [&](const auto& values) {
                const int step = hasColor() ? 1 : 0;
                for (std::size_t index = 0, count = pixelCount(); index < count; ++index) {
                    const auto* pixel = &values[index * channels];
                    const float alpha = hasAlpha() ? static_cast<float>(pixel[channels - 1]) : white;
                    visit(index, vec4(pixel[0], pixel[step], pixel[2 * step], alpha));
                }
            },
            samples);
    }

    /// The luma of a pixel from forEachPixel(), which for grey is the grey itself. Integers give an integer.
    float brightness(vec4 pixel) const {
        if (pixel.r == pixel.g && pixel.g == pixel.b) {
            return pixel.r;
        }
        const float luma = (77.0F * pixel.r + 150.0F * pixel.g + 29.0F * pixel.b) / 256.0F;
        return floatingPoint ? luma : std::floor(luma);
    }
};

/// An image file's bytes, and how large its picture may be.
struct ImageFile {
    std::string_view bytes;
    std::string_view name; ///< For messages
    int maxSide = kMaxImageSide;
    std::string_view sideUnit = "pixels";
};

/// Decodes by the file's contents, whatever its name. Throws InputError for a file that is damaged, cut short, too
/// large or of an unsupported format; sizes are checked before memory is taken.
Raster decodeRaster(const ImageFile& file);

/// JPEG decoders may round differently, and one level can move a town or close a door. So a map that decodeRaster() has
/// accepted takes stb's rounding, with `channels` channels, if it is a JPEG that stb reads. Otherwise it is unchanged.
Raster withStableRounding(const ImageFile& file, Raster decoded, int channels);

/// Whether the bytes start like an image file, of a supported format or not.
bool isImage(std::string_view bytes);

/// The name of the file's format, such as "KTX2", if it is one that is recognised but cannot be decoded.
std::optional<std::string_view> unsupportedImageFormat(std::string_view bytes);

} // namespace froblins::content
