#include "content/image.hpp"

#include <png.h>
#include <stb_image.h>

#include <algorithm>
#include <bit>
#include <csetjmp>
#include <cstring>

#include "core/error.hpp"

namespace froblins::content {
namespace {

template <typename Pixel, typename Loader>
Grid<Pixel> decode(std::string_view bytes, std::string_view name, int channels, Loader load) {
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.data());
    const auto length = static_cast<int>(std::min<std::size_t>(bytes.size(), kMaxImageFileBytes));
    int width = 0;
    int height = 0;
    if (stbi_info_from_memory(data, length, &width, &height, nullptr) == 0) {
        throw InputError("{}: {}", name,
                         bytes.empty() ? "the image file is empty"
                                       : "not a PNG, JPEG, TGA, BMP, PSD, GIF, HDR or PNM image of a usable size");
    }
    if (width < 1 || height == 0 || width > kMaxImageSide || height > kMaxImageSide || height < -kMaxImageSide) {
        throw InputError("{}: the image is {}x{}, but a side must be 1 to {} pixels", name, width, height,
                         kMaxImageSide);
    }
    int fileChannels = 0;
    void* pixels = load(data, length, &width, &height, &fileChannels, channels);
    if (pixels == nullptr) {
        throw InputError("{}: the image is damaged or cut short ({})", name, stbi_failure_reason());
    }
    Grid<Pixel> image(width, height);
    std::memcpy(image.cells().data(), pixels, image.cells().size_bytes());
    stbi_image_free(pixels);
    return image;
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

ColorImage decodeColorImage(std::string_view bytes, std::string_view name) {
    return decode<Rgba8>(bytes, name, 4, stbi_load_from_memory);
}

ColorImage readColorImage(const Path& path) {
    return decodeColorImage(readFile(path, kMaxImageFileBytes), path.string());
}

GreyImage decodeGreyImage(std::string_view bytes, std::string_view name) {
    return decode<std::uint16_t>(bytes, name, 1, stbi_load_16_from_memory);
}

GreyImage readGreyImage(const Path& path) {
    return decodeGreyImage(readFile(path, kMaxImageFileBytes), path.string());
}

std::string encodePng(const ColorImage& image) {
    const bool opaque = std::ranges::all_of(image.cells(), [](Rgba8 pixel) { return pixel.a == 255; });
    return encode(image, 8, opaque ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA);
}

std::string encodePng(const GreyImage& image) {
    return encode(image, 16, PNG_COLOR_TYPE_GRAY);
}

} // namespace froblins::content
