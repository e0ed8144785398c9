#include <webp/decode.h>

#include "content/images/decoders.hpp"
#include "core/error.hpp"

namespace froblins::content {

Raster decodeWebp(const ImageFile& file) {
    const auto* data = reinterpret_cast<const std::uint8_t*>(file.bytes.data());
    WebPBitstreamFeatures features{};
    if (WebPGetFeatures(data, file.bytes.size(), &features) != VP8_STATUS_OK) {
        refuseDamagedImage(file, "its header is not valid");
    }
    if (features.has_animation != 0) {
        throw InputError("{}: animated WebP files are not supported; save one frame as a still image", file.name);
    }
    Raster raster =
        allocateRaster<std::uint8_t>(file, features.width, features.height, features.has_alpha != 0 ? 4 : 3);
    const std::span<std::uint8_t> samples = samplesOf<std::uint8_t>(raster);
    const auto decodeInto = raster.hasAlpha() ? WebPDecodeRGBAInto : WebPDecodeRGBInto;
    if (decodeInto(data, file.bytes.size(), samples.data(), samples.size(), raster.size.x * raster.channels) ==
        nullptr) {
        refuseDamagedImage(file, "its pixels cannot be decoded");
    }
    return raster;
}

} // namespace froblins::content
