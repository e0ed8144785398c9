#include <algorithm>

#include "content/images/decoders.hpp"

namespace froblins::content {

Raster upright(Raster raster, RasterOrientation orientation) {
    if (!orientation.flipColumns && !orientation.flipRows && !orientation.transpose) {
        return raster;
    }
    const ivec2 stored = raster.size;
    raster.size = orientation.transpose ? ivec2(stored.y, stored.x) : stored;
    const auto turn = [&](auto& samples) {
        const auto source = samples;
        for (std::size_t y = 0; y < static_cast<std::size_t>(stored.y); ++y) {
            for (std::size_t x = 0; x < static_cast<std::size_t>(stored.x); ++x) {
                const std::size_t column = orientation.flipColumns ? stored.x - 1 - x : x;
                const std::size_t row = orientation.flipRows ? stored.y - 1 - y : y;
                const std::size_t to = orientation.transpose ? column * stored.y + row : row * stored.x + column;
                std::copy_n(&source[(y * stored.x + x) * raster.channels], raster.channels,
                            &samples[to * raster.channels]);
            }
        }
    };
    std::visit(turn, raster.samples);
    return raster;
}

} // namespace froblins::content
