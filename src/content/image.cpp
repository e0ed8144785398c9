#include "content/image.hpp"

#include <png.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <csetjmp>
#include <stb_image_write.h>

#include "content/displacement_map.hpp"
#include "core/error.hpp"
#include "core/log.hpp"

namespace froblins::content {
namespace {

float srgbFromLinearLight(float light) {
    return light <= 0.0031308F ? 12.92F * light : 1.055F * std::pow(light, 1.0F / 2.4F) - 0.055F;
}

/// NaN becomes 0.
std::uint8_t toEightBits(float level) {
    return static_cast<std::uint8_t>(level > 0.0F ? std::lround(255.0F * std::min(level, 1.0F)) : 0);
}

/// stb cannot write 16 bits, so libpng writes both depths.
template <typename Pixel>
std::string encode(const Grid<Pixel>& image, int bitDepth, int colorType) {
    std::string bytes;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    if (setjmp(png_jmpbuf(png)) != 0) {
        png_destroy_write_struct(&png, &info);
        throw Error("cannot encode a {}x{} PNG image", image.width(), image.height());
    }
    const auto append = [](png_structp writer, png_bytep data, png_size_t size) {
        static_cast<std::string*>(png_get_io_ptr(writer))->append(reinterpret_cast<const char*>(data), size);
    };
    png_set_write_fn(png, &bytes, append, [](png_structp) {});
    png_set_IHDR(png, info, image.width(), image.height(), bitDepth, colorType, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    if (colorType == PNG_COLOR_TYPE_RGB) {
        png_set_filler(png, 0, PNG_FILLER_AFTER);
    }
    if (std::endian::native == std::endian::little) {
        png_set_swap(png);
    }
    for (int y = 0; y < image.height(); ++y) {
        png_write_row(png, reinterpret_cast<png_const_bytep>(&image(0, y)));
    }
    png_write_end(png, nullptr);
    png_destroy_write_struct(&png, &info);
    return bytes;
}

} // namespace

ColorImage toColorImage(const Raster& raster, ImageContent content) {
    ColorImage image(raster.size.x, raster.size.y);
    const std::span<Rgba8> pixels = image.cells();
    if (raster.white == 255.0F && !raster.premultiplied) {
        raster.forEachPixel([&](std::size_t at, vec4 pixel) { pixels[at] = Rgba8(pixel); });
        return image;
    }
    const bool encodeSrgb = raster.floatingPoint && content == ImageContent::Color;
    raster.forEachPixel([&](std::size_t at, vec4 pixel) {
        const float alpha = raster.level(pixel.a);
        for (int channel = 0; channel < 3; ++channel) {
            const float level = raster.level(pixel[channel]) / (raster.premultiplied && alpha > 0.0F ? alpha : 1.0F);
            pixels[at][channel] = toEightBits(encodeSrgb ? srgbFromLinearLight(level) : level);
        }
        pixels[at].a = toEightBits(alpha);
    });
    return image;
}

ColorImage decodeColorImage(std::string_view bytes, std::string_view name, ImageContent content) {
    return toColorImage(decodeRaster({bytes, name}), content);
}

ColorImage readColorImage(const Path& path) {
    return decodeColorImage(readFile(path, kMaxImageFileBytes), path.string());
}

GreyImage decodeGreyImage(std::string_view bytes, std::string_view name) {
    DisplacementMap map = toDisplacementMap(decodeRaster({bytes, name}));
    for (const std::string& assumption : map.assumptions) {
        log::warning("{}: {}", name, assumption);
    }
    if (map.span != 1.0F) {
        log::warning("{}: to fit 16 bits, black to white now spans {:.6g} of its values", name, map.span);
    }
    return std::move(map.texels);
}

GreyImage readGreyImage(const Path& path) {
    return decodeGreyImage(readFile(path, kMaxImageFileBytes), path.string());
}

ColorImage halved(const ColorImage& image) {
    ColorImage half(image.width() / 2, image.height() / 2);
    for (int y = 0; y < half.height(); ++y) {
        for (int x = 0; x < half.width(); ++x) {
            ivec4 sum(2);
            for (int i = 0; i < 4; ++i) {
                sum += ivec4(image(2 * x + i % 2, 2 * y + i / 2));
            }
            half(x, y) = sum / 4;
        }
    }
    return half;
}

std::string encodeJpeg(const ColorImage& image, int quality) {
    std::string bytes;
    const auto append = [](void* to, void* data, int size) {
        static_cast<std::string*>(to)->append(static_cast<const char*>(data), size);
    };
    if (stbi_write_jpg_to_func(append, &bytes, image.width(), image.height(), 4, image.cells().data(), quality) == 0) {
        throw Error("cannot encode a {}x{} JPEG image", image.width(), image.height());
    }
    return bytes;
}

std::string encodePng(const ColorImage& image) {
    const bool opaque = std::ranges::all_of(image.cells(), [](Rgba8 pixel) { return pixel.a == 255; });
    return encode(image, 8, opaque ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA);
}

std::string encodePng(const GreyImage& image) {
    return encode(image, 16, PNG_COLOR_TYPE_GRAY);
}

} // namespace froblins::content
