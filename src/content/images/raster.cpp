#include "content/images/raster.hpp"

#include <algorithm>
#include <array>

#include "content/images/decoders.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

using namespace std::string_view_literals;

struct ImageFormat {
    std::string_view name;
    std::string_view signature;                   ///< '?' matches any byte
    Raster (*decode)(const ImageFile&) = nullptr; ///< Null if the format is not supported
};

/// The first match counts. TGA has no signature, so it is what remains.
constexpr auto kImageFormats = std::to_array<ImageFormat>({
    {"PNG", "\x89PNG", decodeWithStb},
    {"JPEG", "\xFF\xD8\xFF", decodeJpeg},
    {"WebP", "RIFF????WEBP", decodeWebp},
    {"TIFF", "II*\0"sv, decodeTiff},
    {"TIFF", "MM\0*"sv, decodeTiff},
    {"BigTIFF", "II+\0"sv, decodeTiff},
    {"BigTIFF", "MM\0+"sv, decodeTiff},
    {"OpenEXR", "v/1\x01", decodeExr},
    {"Radiance HDR", "#?RADIANCE", decodeRadiance},
    {"Radiance HDR", "#?RGBE", decodeRadiance},
    {"BMP", "BM", decodeWithStb},
    {"GIF", "GIF8", decodeWithStb},
    {"Photoshop PSB", "8BPS\0\2"sv},
    {"PSD", "8BPS", decodeWithStb},
    {"KTX2", "\xABKTX 2"},
    {"KTX", "\xABKTX"},
    {"DDS", "DDS "},
    {"Basis Universal", "sB\x13\0"sv},
    {"ASTC", "\x13\xAB\xA1\x5C"},
    {"PVR", "PVR\3"},
    {"AVIF", "????ftypavi"},
    {"HEIF", "????ftyphe"},
    {"HEIF", "????ftypmif1"},
    {"JPEG XL", "\xFF\x0A"},
    {"JPEG XL", "\0\0\0\x0CJXL "sv},
    {"JPEG 2000", "\0\0\0\x0CjP  "sv},
    {"JPEG 2000", "\xFF\x4F\xFF\x51"},
    {"JPEG XR", "II\xBC"},
    {"QOI", "qoif"},
    {"GIMP XCF", "gimp xcf"},
    {"Ptex", "Ptex"},
    {"SVG", "<svg"},
    {"SVG or other XML", "<?xml"},
    {"PDF", "%PDF"},
    {"ZIP", "PK\3\4"},
    {"gzip", "\x1F\x8B\x08"},
});

const ImageFormat* imageFormatOf(std::string_view bytes) {
    const auto matches = [&](const ImageFormat& format) {
        return std::ranges::equal(format.signature, bytes.substr(0, format.signature.size()),
                                  [](char wanted, char found) { return wanted == '?' || wanted == found; });
    };
    const auto* found = std::ranges::find_if(kImageFormats, matches);
    return found != kImageFormats.end() ? found : nullptr;
}

} // namespace

void checkImageSize(const ImageFile& file, std::int64_t width, std::int64_t height, std::size_t pixelBytes) {
    if (width < 1 || height < 1) {
        throw InputError("{}: the image is {}x{}, so it has no pixels", file.name, width, height);
    }
    if (width > file.maxSide || height > file.maxSide) {
        throw InputError("{}: the image is {}x{}, but it may have at most {} {} a side", file.name, width, height,
                         file.maxSide, file.sideUnit);
    }
    if (const std::uint64_t bytes = width * height * pixelBytes; bytes > kMaxRasterBytes) {
        throw InputError("{}: the {}x{} image takes {} MiB when decoded, but the limit is {} MiB; save it smaller, or "
                         "with fewer channels",
                         file.name, width, height, bytes / kMebibyte, kMaxRasterBytes / kMebibyte);
    }
}

void refuseDamagedImage(const ImageFile& file, std::string_view cause) {
    const ImageFormat* format = imageFormatOf(file.bytes);
    throw InputError("{}: the {}image is damaged or cut short ({})", file.name,
                     format != nullptr ? fmt::format("{} ", format->name) : "", cause);
}

bool isImage(std::string_view bytes) {
    return imageFormatOf(bytes) != nullptr || isNetpbm(bytes) || isReadByStb(bytes);
}

std::optional<std::string_view> unsupportedImageFormat(std::string_view bytes) {
    const ImageFormat* format = imageFormatOf(bytes);
    return format != nullptr && format->decode == nullptr ? std::optional(format->name) : std::nullopt;
}

Raster decodeRaster(const ImageFile& file) {
    if (file.bytes.empty()) {
        throw InputError("{}: the image file is empty", file.name);
    }
    if (file.bytes.size() > kMaxImageFileBytes) {
        throw InputError("{}: the image file is over the limit of {} MiB", file.name, kMaxImageFileBytes / kMebibyte);
    }
    if (const ImageFormat* format = imageFormatOf(file.bytes)) {
        if (format->decode == nullptr) {
            throw InputError("{}: {} files are not supported; give the image as PNG, JPEG, WebP, TIFF or OpenEXR",
                             file.name, format->name);
        }
        return format->decode(file);
    }
    if (isNetpbm(file.bytes)) {
        return decodeNetpbm(file);
    }
    if (file.bytes.starts_with("version https://git-lfs")) {
        throw InputError("{}: this is a Git LFS pointer, not the image; fetch it with \"git lfs pull\"", file.name);
    }
    if (!isReadByStb(file.bytes)) {
        throw InputError("{}: not a PNG, JPEG, WebP, TIFF, OpenEXR, TGA, BMP, PSD, GIF, HDR or Netpbm image",
                         file.name);
    }
    return decodeWithStb(file);
}

} // namespace froblins::content
