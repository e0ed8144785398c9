#include "content/land/heightmap_file.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "content/heightfield.hpp"
#include "content/image.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::int16_t kSrtmVoid = -32768;
constexpr int kSrtmRows = 3601; ///< Of the one-arc-second tiles, which are half as wide above 50 degrees of latitude

/// The last `WIDTHxHEIGHT` in a file's name that has `samples` samples.
std::optional<ivec2> shapeInName(const Path& path, std::size_t samples) {
    const std::string name = lowerCase(path.stem().string());
    std::optional<ivec2> found;
    for (std::size_t x = name.find('x', 1); x != std::string::npos; x = name.find('x', x + 1)) {
        const std::size_t start = name.find_last_not_of("0123456789", x - 1) + 1;
        ivec2 shape{};
        std::from_chars(name.data() + start, name.data() + x, shape.x);
        std::from_chars(name.data() + x + 1, name.data() + name.size(), shape.y);
        if (shape.x > 0 && shape.y > 0 && static_cast<std::size_t>(shape.x) * shape.y == samples) {
            found = shape;
        }
    }
    return found;
}

ivec2 rawShape(const Path& path, std::size_t bytes) {
    const std::size_t samples = bytes / 2;
    if (bytes == 0) {
        throw InputError("{}: the heightmap is empty", path.string());
    }
    if (bytes % 2 != 0) {
        throw InputError("{}: {} bytes are no whole number of 16-bit samples; save an 8-bit heightmap as an image",
                         path.string(), bytes);
    }
    if (const std::optional<ivec2> shape = shapeInName(path, samples)) {
        return *shape;
    }
    const auto side = static_cast<std::size_t>(std::llround(std::sqrt(static_cast<double>(samples))));
    if (side * side == samples) {
        return ivec2(static_cast<int>(side));
    }
    if (extensionOf(path) == ".hgt" && samples == std::size_t{kSrtmRows} * (kSrtmRows / 2 + 1)) {
        return {kSrtmRows / 2 + 1, kSrtmRows};
    }
    throw InputError("{}: {} 16-bit samples make no square; if the file is whole, put its shape in its name, as in "
                     "hills_769x385{}",
                     path.string(), samples, extensionOf(path));
}

/// Fills each NaN from a copy of half the size, itself filled in the same way, so that holes close smoothly.
void fillVoids(Grid<float>& samples) {
    const auto isVoid = [](float value) { return std::isnan(value); };
    if (std::ranges::none_of(samples.cells(), isVoid)) {
        return;
    }
    Grid<float> half(divideRoundingUp(samples.width(), 2), divideRoundingUp(samples.height(), 2));
    for (int y = 0; y < half.height(); ++y) {
        for (int x = 0; x < half.width(); ++x) {
            vec2 sum{};
            for (int corner = 0; corner < 4; ++corner) {
                const float value = samples.clamped(2 * x + corner % 2, 2 * y + corner / 2);
                sum += isVoid(value) ? vec2(0.0F) : vec2(value, 1.0F);
            }
            half(x, y) = sum.y > 0.0F ? sum.x / sum.y : NAN;
        }
    }
    fillVoids(half);
    for (int y = 0; y < samples.height(); ++y) {
        for (int x = 0; x < samples.width(); ++x) {
            if (isVoid(samples(x, y))) {
                samples(x, y) = bilinear(half, 0.5F * vec2(x, y) - 0.25F);
            }
        }
    }
}

Grid<float> readRaw(const Path& path, bool srtm) {
    const std::string bytes = readFile(path, kMaxImageFileBytes);
    const ivec2 shape = rawShape(path, bytes.size());
    if (std::max(shape.x, shape.y) > kMaxImageSide) {
        throw InputError("{}: the heightmap is {}x{}, but a side may be {} samples at most", path.string(), shape.x,
                         shape.y, kMaxImageSide);
    }
    Grid<float> samples(shape.x, shape.y);
    bool anyHeight = false;
    for (std::size_t i = 0; i < samples.cells().size(); ++i) {
        const auto first = static_cast<std::uint8_t>(bytes[2 * i]);
        const auto second = static_cast<std::uint8_t>(bytes[2 * i + 1]);
        const int value = srtm ? static_cast<std::int16_t>(first << 8U | second) : second << 8U | first;
        anyHeight = anyHeight || value != kSrtmVoid;
        samples.cells()[i] = value == kSrtmVoid ? NAN : static_cast<float>(value);
    }
    if (!anyHeight) {
        throw InputError("{}: every sample is a void", path.string());
    }
    fillVoids(samples);
    return samples;
}

Grid<float> readImage(const Path& path) {
    const GreyImage image = readGreyImage(path);
    Grid<float> samples(image.width(), image.height());
    std::ranges::copy(image.cells(), samples.cells().begin());
    return samples;
}

} // namespace

Grid<float> readHeightmap(const Path& path) {
    const std::string extension = extensionOf(path);
    const bool srtm = extension == ".hgt";
    Grid<float> samples = srtm || extension == ".r16" || extension == ".raw" ? readRaw(path, srtm) : readImage(path);
    if (samples.width() < 2 || samples.height() < 2) {
        throw InputError("{}: the heightmap is {}x{}, but it needs at least 2 samples each way", path.string(),
                         samples.width(), samples.height());
    }
    return samples;
}

} // namespace froblins::content
