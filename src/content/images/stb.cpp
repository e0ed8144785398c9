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

/// stb declines to give the size of a very large PNG, and the user should hear that size is the trouble.
void checkPngHeader(const ImageFile& file) {
    const auto number = [&](std::size_t at) {
        const stbi_uc* byte = stbBytes(file.bytes) + at;
        return std::int64_t{byte[0]} << 24U | byte[1] << 16U | byte[2] << 8U | byte[3];
    };
    if (file.bytes.size() >= 24 && file.bytes.substr(12, 4) == "IHDR") {
        checkImageSize(file, number(16), number(20), 1);
    }
}

} // namespace

bool isReadByStb(std::string_view bytes) {
    return stbi_info_from_memory(stbBytes(bytes), static_cast<int>(bytes.size()), nullptr, nullptr, nullptr) != 0;
}

Raster decodeWithStb(const ImageFile& file) {
    checkPngHeader(file);
    const auto length = static_cast<int>(file.bytes.size());
    ivec2 size(0);
    int channels = 0;
    if (stbi_info_from_memory(stbBytes(file.bytes), length, &size.x, &size.y, &channels) == 0) {
        if (file.bytes.starts_with("8BPS")) {
            throw InputError("{}: only RGB PSD files of 8 or 16 bits are supported; save it as PNG or TIFF", file.name);
        }
        refuseDamagedImage(file, "its header is not valid, or is of a kind that is not supported");
    }
    const bool wide = stbi_is_16_bit_from_memory(stbBytes(file.bytes), length) != 0;
    // A BMP whose top row comes first gives a negative height.
    checkImageSize(file, size.x, std::abs(std::int64_t{size.y}), channels * (wide ? 2 : 1));
    return wide ? loadWithStb<std::uint16_t>(file, stbi_load_16_from_callbacks)
                : loadWithStb<std::uint8_t>(file, stbi_load_from_callbacks);
}

} // namespace froblins::content
