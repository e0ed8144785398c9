#include <stb_image.h>

#include <algorithm>
#include <memory>

#include "content/images/decoders.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

/// Feeds stb and notices when it wants bytes past the end, which it would take as zeros without a word.
struct StbStream {
    std::string_view rest;
    const char* readAheadBuffer = nullptr; ///< stb's first read fills it; later ones may rightly leave it part empty
    bool overran = false;

    static int read(void* self, char* data, int size) {
        auto& stream = *static_cast<StbStream*>(self);
        stream.readAheadBuffer = stream.readAheadBuffer != nullptr ? stream.readAheadBuffer : data;
        const auto count = static_cast<int>(stream.rest.copy(data, size));
        stream.rest.remove_prefix(count);
        stream.overran |= data == stream.readAheadBuffer ? count == 0 : count < size;
        return count;
    }
    static void skip(void* self, int count) {
        std::string_view& rest = static_cast<StbStream*>(self)->rest;
        rest.remove_prefix(std::min<std::size_t>(count, rest.size()));
    }
    static int atEnd(void* self) { return static_cast<StbStream*>(self)->rest.empty() ? 1 : 0; }
};

template <typename Sample, typename Load>
Raster loadWithStb(const ImageFile& file, Load load) {
    constexpr stbi_io_callbacks kCallbacks{StbStream::read, StbStream::skip, StbStream::atEnd};
    StbStream stream{file.bytes};
    ivec2 size(0);
    int channels = 0;
    const std::unique_ptr<Sample, void (*)(void*)> pixels(load(&kCallbacks, &stream, &size.x, &size.y, &channels, 0),
                                                          stbi_image_free);
    // A PNG that decodes has all of its pixels, even if its last checksum is missing.
    if (stream.overran && (!pixels || !file.bytes.starts_with("\x89PNG"))) {
        refuseDamagedImage(file, "the file ends early");
    }
    if (!pixels) {
        const char* reason = stbi_failure_reason();
        refuseDamagedImage(file, reason != nullptr ? reason : "no pixels");
    }
    Raster raster = allocateRaster<Sample>(file, size.x, size.y, channels);
    const std::span<Sample> samples = samplesOf<Sample>(raster);
    std::copy_n(pixels.get(), samples.size(), samples.begin());
    return raster;
}

const stbi_uc* stbBytes(std::string_view bytes) {
    return reinterpret_cast<const stbi_uc*>(bytes.data());
}

/// A big-endian number of `length` bytes; 0 if the file ends before it.
std::int64_t headerNumber(std::string_view bytes, std::uint64_t at, std::size_t length) {
    std::int64_t number = 0;
    for (std::size_t byte = 0; byte < length && at + length <= bytes.size(); ++byte) {
        number = number << 8U | static_cast<std::uint8_t>(bytes[at + byte]);
    }
    return number;
}

/// stb declines to give the size of a very large PNG, and the user should hear that size is the trouble.
void checkPngHeader(const ImageFile& file) {
    if (file.bytes.size() >= 24 && file.bytes.substr(12, 4) == "IHDR") {
        checkImageSize(file, headerNumber(file.bytes, 16, 4), headerNumber(file.bytes, 20, 4), 1);
    }
}

/// stb would unpack a compressed 16-bit picture as if it had 8 bits.
/// Returns the bits of a PSD's samples, which some releases of stb misreport; 0 for any other file.
std::int64_t checkPsdHeader(const ImageFile& file) {
    constexpr std::uint64_t kHeaderBytes = 26;
    constexpr std::int64_t kRgbMode = 3;
    if (!file.bytes.starts_with("8BPS") || file.bytes.size() < kHeaderBytes) {
        return 0;
    }
    std::uint64_t picture = kHeaderBytes;
    for (int section = 0; section < 3; ++section) {
        picture += 4 + headerNumber(file.bytes, picture, 4);
    }
    const std::int64_t bits = headerNumber(file.bytes, 22, 2);
    const bool compressed = headerNumber(file.bytes, picture, 2) != 0;
    if (headerNumber(file.bytes, 24, 2) != kRgbMode || (bits != 8 && (bits != 16 || compressed))) {
        throw InputError("{}: a PSD must be RGB, of 8 bits or of 16 without compression; save it as PNG or TIFF",
                         file.name);
    }
    return bits;
}

} // namespace

bool isReadByStb(std::string_view bytes) {
    return stbi_info_from_memory(stbBytes(bytes), static_cast<int>(bytes.size()), nullptr, nullptr, nullptr) != 0;
}

Raster withStableRounding(const ImageFile& file, Raster decoded, int channels) {
    if (!file.bytes.starts_with("\xFF\xD8\xFF")) {
        return decoded;
    }
    ivec2 size(0);
    const auto length = static_cast<int>(file.bytes.size());
    if (stbi_info_from_memory(stbBytes(file.bytes), length, &size.x, &size.y, nullptr) == 0 || size != decoded.size) {
        return decoded;
    }
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(stbBytes(file.bytes), length, &size.x, &size.y, nullptr, channels), stbi_image_free);
    if (pixels) {
        decoded.channels = channels;
        decoded.samples = std::vector(pixels.get(), pixels.get() + decoded.pixelCount() * channels);
    }
    return decoded;
}

Raster decodeWithStb(const ImageFile& file) {
    checkPngHeader(file);
    const std::int64_t psdBits = checkPsdHeader(file);
    const auto length = static_cast<int>(file.bytes.size());
    ivec2 size(0);
    int channels = 0;
    if (stbi_info_from_memory(stbBytes(file.bytes), length, &size.x, &size.y, &channels) == 0) {
        refuseDamagedImage(file, "its header is not valid, or is of a kind that is not supported");
    }
    const bool wide = psdBits == 16 || stbi_is_16_bit_from_memory(stbBytes(file.bytes), length) != 0;
    // A BMP whose top row comes first gives a negative height.
    checkImageSize(file, size.x, std::abs(std::int64_t{size.y}), channels * (wide ? 2 : 1));
    return wide ? loadWithStb<std::uint16_t>(file, stbi_load_16_from_callbacks)
                : loadWithStb<std::uint8_t>(file, stbi_load_from_callbacks);
}

} // namespace froblins::content
