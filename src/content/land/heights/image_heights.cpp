#include "content/land/heights/image_heights.hpp"

#include <algorithm>

#include "content/images/raster.hpp"
#include "content/land/heights/roughness.hpp"
#include "content/land/heights/voids.hpp"
#include "core/error.hpp"
#include "core/log.hpp"

namespace froblins::content {
namespace {

bool hasEightBits(const Raster& raster) {
    return std::holds_alternative<std::vector<std::uint8_t>>(raster.samples);
}

/// The share of pixels whose channels differ by more than compression would make them.
double colouredShare(const Raster& raster) {
    const float tolerance = raster.floatingPoint ? 0.0F : (raster.white - raster.black) / 64.0F;
    std::size_t coloured = 0;
    raster.forEachPixel([&](std::size_t, vec4 pixel) {
        coloured += std::max(std::abs(pixel.r - pixel.g), std::abs(pixel.b - pixel.g)) > tolerance ? 1 : 0;
    });
    return static_cast<double>(coloured) / static_cast<double>(raster.pixelCount());
}

/// Alpha that is zero everywhere is merely unused.
bool hasTransparentPart(const Raster& raster) {
    std::size_t transparent = 0;
    if (raster.hasAlpha()) {
        raster.forEachPixel([&](std::size_t, vec4 pixel) { transparent += pixel.a <= raster.black ? 1 : 0; });
    }
    return transparent > 0 && transparent < raster.pixelCount();
}

Grid<float> decodeHeights(const Raster& raster, std::string_view format, bool transparentIsVoid) {
    Grid<float> samples(raster.size.x, raster.size.y);
    const auto decodeBy = [&](auto heightOf) {
        raster.forEachPixel([&](std::size_t at, vec4 pixel) {
            samples.cells()[at] = transparentIsVoid && pixel.a <= raster.black ? NAN : heightOrVoid(heightOf(pixel));
        });
    };
    const auto packed = [](vec4 pixel) { return 65536.0 * pixel.r + 256.0 * pixel.g + pixel.b; };
    if (format == kTerrainRgbHeights) {
        decodeBy([&](vec4 pixel) { return packed(pixel) / 10.0 - 10000.0; });
    } else if (format == kTerrariumHeights) {
        decodeBy([&](vec4 pixel) { return packed(pixel) / 256.0 - 32768.0; });
    } else {
        decodeBy([&](vec4 pixel) {
            const float coverage = raster.premultiplied ? raster.level(pixel.a) : 1.0F;
            return raster.brightness(pixel) / (coverage > 0.0F ? coverage : 1.0F);
        });
    }
    return samples;
}

/// Both kinds of tile count in 24 bits, so their blue and green wrap around: their brightness is rough where their
/// number is smooth. The height that the number stands for tells the two apart.
std::optional<std::string_view> guessPackedFormat(const Raster& raster, bool transparentIsVoid) {
    constexpr float kDeepestSea = -11100.0F;
    constexpr float kHighestLand = 9000.0F;
    Grid<float> terrarium = decodeHeights(raster, kTerrariumHeights, transparentIsVoid);
    std::ranges::replace(terrarium.cells(), -32768.0F, NAN); // Black, which tiles use for no data
    const Grid<float> grey = decodeHeights(raster, kGreyHeights, false);
    const auto roughnessOf = [&](const Grid<float>& samples) {
        const auto sampleAt = [&](std::size_t at) { return isVoid(terrarium.cells()[at]) ? NAN : samples.cells()[at]; };
        return measureRoughness(raster.size, sampleAt).relative;
    };
    const auto liesWithin = [&](float lowest, float highest) {
        return std::ranges::none_of(terrarium.cells(),
                                    [&](float height) { return height < lowest || height > highest; });
    };
    const bool fitsTerrarium = liesWithin(kDeepestSea, kHighestLand);
    const bool fitsTerrainRgb = liesWithin(-32768.0F, (kHighestLand + 10000.0F) * 10.0F / 256.0F - 32768.0F);
    // Other programs pack other ranges in the same way; those must be smoother still.
    const double plainlySmoother = fitsTerrarium || fitsTerrainRgb ? 2.0 : 20.0;
    if (plainlySmoother * roughnessOf(terrarium) >= roughnessOf(grey)) {
        return std::nullopt;
    }
    return fitsTerrarium ? kTerrariumHeights : kTerrainRgbHeights;
}

std::string_view guessImageFormat(const Path& path, const Raster& raster, bool transparentIsVoid) {
    if (!raster.hasColor() || colouredShare(raster) < 0.05) {
        return kGreyHeights;
    }
    const std::optional<std::string_view> packed =
        hasEightBits(raster) ? guessPackedFormat(raster, transparentIsVoid) : std::nullopt;
    const std::string_view format = packed.value_or(kGreyHeights);
    log::warning(R"({}: the image is not grey, and {} ("{}"); "heightmap_format" in a scene file overrides this)",
                 path.string(),
                 !packed                       ? "its brightness is taken as height"
                 : format == kTerrariumHeights ? "its colours are read as a Terrarium tile"
                                               : "its colours are read as a Terrain-RGB tile",
                 format);
    return format;
}

} // namespace

Grid<float> readImageHeights(const Path& path, std::string_view bytes, const HeightmapOptions& options) {
    Raster raster = decodeRaster({bytes, path.string()});
    const bool transparentIsVoid = options.hasVoids && hasTransparentPart(raster);
    const std::string_view format =
        options.format.empty() ? guessImageFormat(path, raster, transparentIsVoid) : std::string_view(options.format);
    if (format != kGreyHeights && !(raster.hasColor() && hasEightBits(raster))) {
        throw InputError(R"({}: "heightmap_format" is "{}", but the image is not 8-bit RGB)", path.string(), format);
    }
    if (transparentIsVoid) {
        log::warning(R"({}: transparent pixels are taken to mean "no data", and are filled from the land around them; )"
                     R"(heightmap_no_data = "none" in a scene file keeps them)",
                     path.string());
    }
    if (format == kGreyHeights) {
        raster = withStableRounding({bytes, path.string()}, std::move(raster), 1);
    }
    Grid<float> samples = decodeHeights(raster, format, transparentIsVoid);
    markVoids(samples, format == kGreyHeights ? raster.noData : std::nullopt, options, path);
    if (format == kGreyHeights && hasEightBits(raster)) {
        for (float& sample : samples.cells()) {
            sample *= 257.0F;
        }
    }
    return samples;
}

} // namespace froblins::content
