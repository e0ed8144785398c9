// A RAW heightmap is bare samples. Its size in bytes leaves a few ways to read it, and only the right one looks like
// land: the wrong width or byte order gives noise, and the wrong sign gives cliffs as tall as the whole range.

#include "content/land/heights/raw_heights.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <set>

#include "content/images/raster.hpp"
#include "content/land/heights/roughness.hpp"
#include "content/land/heights/voids.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr float kSrtmVoid = -32768.0F;
constexpr int kSrtmRows = 3601; ///< Of the one-arc-second tiles, which are half as wide above 50 degrees of latitude

constexpr double kPlainlySmoother = 3.0; ///< The factor by which a reading must beat a more usual one
constexpr double kNotLand = std::numeric_limits<double>::infinity(); ///< As a roughness

enum class RawNumber : std::uint8_t { Unsigned, Signed, Float };

struct RawFormat {
    std::string_view name;
    RawNumber number = RawNumber::Unsigned;
    std::size_t bytes = 2;
    bool bigEndian = false;
};

/// The more usual come first, and each unsigned format is followed by its signed twin.
constexpr auto kRawFormats = std::to_array<RawFormat>({
    {"uint16le", RawNumber::Unsigned, 2, false},
    {"int16le", RawNumber::Signed, 2, false},
    {"uint16be", RawNumber::Unsigned, 2, true},
    {"int16be", RawNumber::Signed, 2, true},
    {"uint8", RawNumber::Unsigned, 1, false},
    {"int8", RawNumber::Signed, 1, false},
    {"float32le", RawNumber::Float, 4, false},
    {"float32be", RawNumber::Float, 4, true},
    {"float64le", RawNumber::Float, 8, false},
    {"float64be", RawNumber::Float, 8, true},
    {"uint32le", RawNumber::Unsigned, 4, false},
    {"int32le", RawNumber::Signed, 4, false},
    {"uint32be", RawNumber::Unsigned, 4, true},
    {"int32be", RawNumber::Signed, 4, true},
});

struct RawExtension {
    std::string_view extension;
    std::size_t sampleBytes = 0; ///< 0 if the extension does not say
};

constexpr auto kRawExtensions = std::to_array<RawExtension>(
    {{".raw"}, {".bin"}, {".bil"}, {".r8", 1}, {".r16", 2}, {".hgt", 2}, {".r32", 4}, {".f32", 4}, {".flt", 4}});

const RawExtension* rawExtensionOf(const Path& path) {
    const auto* found = std::ranges::find(kRawExtensions, extensionOf(path), &RawExtension::extension);
    return found != kRawExtensions.end() ? found : nullptr;
}

std::string describeRawFormat(const RawFormat& format) {
    constexpr std::array kNumbers = {"unsigned integers", "signed integers", "floats"};
    return fmt::format("{}{}-bit {}",
                       format.bytes == 1  ? ""
                       : format.bigEndian ? "big-endian "
                                          : "little-endian ",
                       8 * format.bytes, kNumbers[static_cast<std::size_t>(format.number)]);
}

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

std::optional<ivec2> rawShape(const Path& path, std::size_t bytes, std::size_t sampleBytes) {
    if (bytes % sampleBytes != 0) {
        return std::nullopt;
    }
    const std::size_t samples = bytes / sampleBytes;
    if (const std::optional<ivec2> shape = shapeInName(path, samples)) {
        return shape;
    }
    const auto side = static_cast<std::size_t>(std::llround(std::sqrt(static_cast<double>(samples))));
    if (side * side == samples) {
        return ivec2(static_cast<int>(side));
    }
    if (extensionOf(path) == ".hgt" && samples == std::size_t{kSrtmRows} * (kSrtmRows / 2 + 1)) {
        return ivec2(kSrtmRows / 2 + 1, kSrtmRows);
    }
    return std::nullopt;
}

[[noreturn]] void refuseRawShape(const Path& path, std::size_t bytes, std::size_t sampleBytes) {
    if (sampleBytes != 0 && bytes % sampleBytes != 0) {
        throw InputError("{}: {} bytes are no whole number of {}-bit samples", path.string(), bytes, 8 * sampleBytes);
    }
    throw InputError("{}: {}; if the file is whole, put its shape in its name, as in hills_769x385{}", path.string(),
                     sampleBytes != 0
                         ? fmt::format("{} {}-bit samples make no square", bytes / sampleBytes, 8 * sampleBytes)
                         : fmt::format("{} bytes make no square of land with 8-, 16-, 32- or 64-bit samples", bytes),
                     extensionOf(path));
}

void checkRawSize(const Path& path, ivec2 size) {
    if (std::max(size.x, size.y) > kMaxImageSide) {
        throw InputError("{}: the heightmap is {}x{}, but a side may be {} samples at most", path.string(), size.x,
                         size.y, kMaxImageSide);
    }
}

/// One way to read the file.
struct RawReading {
    std::string_view bytes;
    const RawFormat* format = nullptr;
    ivec2 size{};

    std::size_t count() const { return bytes.size() / format->bytes; }
    RawReading signedTwin() const { return {bytes, format + 1, size}; }

    float at(std::size_t index) const {
        std::uint64_t bits = 0;
        for (std::size_t byte = 0; byte < format->bytes; ++byte) {
            const std::size_t place = format->bigEndian ? byte : format->bytes - 1 - byte;
            bits = bits << 8U | static_cast<std::uint8_t>(bytes[index * format->bytes + place]);
        }
        if (format->number == RawNumber::Float) {
            return heightOrVoid(format->bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                                                   : std::bit_cast<double>(bits));
        }
        const std::size_t unused = format->number == RawNumber::Signed ? 64 - 8 * format->bytes : 0;
        return static_cast<float>(static_cast<std::int64_t>(bits << unused) >> unused);
    }

    Grid<float> decode() const {
        Grid<float> samples(size.x, size.y);
        for (std::size_t index = 0; index < count(); ++index) {
            samples.cells()[index] = at(index);
        }
        return samples;
    }

    /// Integers read as floats have exponents of every size.
    bool hasSoberFloats() const {
        std::size_t usual = 0;
        std::size_t huge = 0;
        std::size_t tiny = 0;
        for (std::size_t index = 0; index < count(); index += count() >> 16U | 1U) {
            if (const float magnitude = std::abs(at(index)); magnitude > 0.0F) {
                ++(magnitude > 1e9F ? huge : magnitude < 1e-12F ? tiny : usual);
            }
        }
        return huge <= usual / 1000 && tiny <= 20 * usual;
    }

    /// For integers, with whichever sign is smoother.
    double roughness() const {
        if (format->number == RawNumber::Float && !hasSoberFloats()) {
            return kNotLand;
        }
        const double own = measureRoughness(size, [&](std::size_t index) {
                               const float sample = at(index);
                               return isCustomaryNoData(sample) ? NAN : sample;
                           }).relative;
        return format->number == RawNumber::Unsigned ? std::min(own, signedTwin().roughness()) : own;
    }
};

/// A drawn map of a few levels has cliffs of its own, which say nothing about its format.
bool hasManyLevels(const RawReading& reading) {
    constexpr std::size_t kManyLevels = 8;
    std::set<float> levels;
    for (std::size_t index = 0; index < reading.count() && levels.size() < kManyLevels; ++index) {
        if (const float sample = reading.at(index); !isVoid(sample)) {
            levels.insert(sample);
        }
    }
    return levels.size() == kManyLevels;
}

bool isPlainlySigned(const RawReading& reading) {
    constexpr float kHighestPeak = 9000.0F;
    const RawReading twin = reading.signedTwin();
    // -1 alone is more likely white: a wall or a clipped peak.
    bool anyNegative = false;
    for (std::size_t index = 0; index < twin.count() && !anyNegative; ++index) {
        anyNegative = twin.at(index) < -1.0F;
    }
    if (!anyNegative || !hasManyLevels(twin)) {
        return false;
    }
    Grid<float> samples = twin.decode();
    const std::optional<float> noData = undeclaredNoData(samples);
    if (noData && std::ranges::max(samples.cells()) <= kHighestPeak) {
        std::ranges::replace(samples.cells(), *noData, NAN);
    }
    // Every row counts, since a little land below zero is enough to spoil the rest.
    const auto steps = [&](auto sampleAt) { return measureRoughness(reading.size, sampleAt, reading.size.y).steps; };
    return kPlainlySmoother * steps([&](std::size_t index) { return samples.cells()[index]; }) <
           steps([&](std::size_t index) { return reading.at(index); });
}

/// Every reading that gives the file a shape, but for signed ones. Those whose shape is in its name come first.
std::vector<RawReading> possibleRawReadings(const Path& path, std::string_view bytes, std::size_t sampleBytes) {
    std::vector<RawReading> readings;
    for (const RawFormat& format : kRawFormats) {
        const std::optional<ivec2> shape = rawShape(path, bytes.size(), format.bytes);
        if (shape && format.number != RawNumber::Signed && (sampleBytes == 0 || format.bytes == sampleBytes)) {
            readings.push_back({bytes, &format, *shape});
        }
    }
    std::ranges::stable_partition(
        readings, [&](const RawReading& reading) { return shapeInName(path, reading.count()).has_value(); });
    return readings;
}

/// An oblong 16-bit map may have as many bytes as a square of narrower samples, which then reads as noise, or of
/// wider ones, whose halves then read as land.
bool mayBeOblong(const RawReading& square, double roughness) {
    const auto readsAsLand = [&](const RawFormat& format) {
        const ivec2 size(square.size.x * square.format->bytes / 2, square.size.y);
        return format.bytes == 2 && format.number == RawNumber::Signed &&
               RawReading{square.bytes, &format, size}.roughness() < 0.5 * kRoughestLand;
    };
    return roughness > kRoughestLand || (square.format->bytes > 2 && std::ranges::any_of(kRawFormats, readsAsLand));
}

RawReading guessRawReading(const Path& path, std::string_view bytes) {
    const std::size_t sampleBytes = rawExtensionOf(path)->sampleBytes;
    std::optional<RawReading> best;
    double leastRoughness = kNotLand;
    for (const RawReading& reading : possibleRawReadings(path, bytes, sampleBytes)) {
        if (!best && reading.format == kRawFormats.data() && !hasManyLevels(reading)) {
            return reading;
        }
        // Wider samples never read as smooth 16-bit land, but such land may pass for doubles by chance.
        if (best && best->format->bytes == 2 && reading.format->bytes > 2 && leastRoughness < 0.5 * kRoughestLand) {
            continue;
        }
        // A float's bits, read as an integer, are about its logarithm, which can be smoother than the land.
        if (best && best->format->number == RawNumber::Float && reading.format->number != RawNumber::Float &&
            reading.format->bytes == best->format->bytes && leastRoughness < kRoughestLand) {
            continue;
        }
        if (const double roughness = reading.roughness(); kPlainlySmoother * roughness < leastRoughness) {
            best = reading;
            leastRoughness = roughness;
        }
    }
    const bool widthIsGuessed =
        best && sampleBytes == 0 && best->format->bytes != 2 && !shapeInName(path, best->count());
    if (!best || (widthIsGuessed && mayBeOblong(*best, leastRoughness))) {
        refuseRawShape(path, bytes.size(), sampleBytes);
    }
    checkRawSize(path, best->size);
    if (best->format->number == RawNumber::Unsigned && isPlainlySigned(*best)) {
        best = best->signedTwin();
    }
    if (best->format != kRawFormats.data() || leastRoughness > kRoughestLand) {
        log::warning(R"({}: read as {}x{} {} ("{}"), {}; "heightmap_format" in a scene file overrides this)",
                     path.string(), best->size.x, best->size.y, describeRawFormat(*best->format), best->format->name,
                     leastRoughness > kRoughestLand ? "but it looks like noise" : "which looks most like land");
    }
    return *best;
}

RawReading givenRawReading(const Path& path, std::string_view bytes, std::string_view name) {
    const RawFormat* format = std::ranges::find(kRawFormats, name, &RawFormat::name);
    const std::optional<ivec2> shape = rawShape(path, bytes.size(), format->bytes);
    if (!shape) {
        refuseRawShape(path, bytes.size(), format->bytes);
    }
    return {bytes, format, *shape};
}

} // namespace

std::vector<std::string> rawHeightFormats() {
    std::vector<std::string> names(kRawFormats.size());
    std::ranges::transform(kRawFormats, names.begin(), &RawFormat::name);
    return names;
}

bool hasRawExtension(const Path& path) {
    return rawExtensionOf(path) != nullptr;
}

Grid<float> readRawHeights(const Path& path, std::string_view bytes, const HeightmapOptions& options) {
    const bool srtm = extensionOf(path) == ".hgt";
    const std::string name = options.format.empty() && srtm ? "int16be" : options.format;
    const RawReading reading = name.empty() ? guessRawReading(path, bytes) : givenRawReading(path, bytes, name);
    checkRawSize(path, reading.size);
    Grid<float> samples = reading.decode();
    markVoids(samples, srtm ? std::optional(kSrtmVoid) : std::nullopt, options, path);
    return samples;
}

} // namespace froblins::content
