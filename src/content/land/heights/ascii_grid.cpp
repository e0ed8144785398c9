#include "content/land/heights/ascii_grid.hpp"

#include <algorithm>
#include <array>

#include "content/images/raster.hpp"
#include "content/land/heights/voids.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

/// Where the grid lies on the globe, which does not change its shape.
constexpr auto kPlacementKeys =
    std::to_array<std::string_view>({"xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy",
                                     "north", "south", "east", "west", "type", "multiplier"});

class AsciiGridReader {
public:
    AsciiGridReader(const Path& path, std::string_view bytes) : path_(path), text_(decodeText(bytes, path.string())) {}

    Grid<float> read(const HeightmapOptions& options) {
        std::string_view word = readHeader();
        const std::size_t count = static_cast<std::size_t>(size_.x) * size_.y;
        if (count > text_.size()) {
            fail(
                fmt::format("the header promises {}x{} heights, but the file is too short for them", size_.x, size_.y));
        }
        Grid<float> samples(size_.x, size_.y);
        for (std::size_t index = 0; index < count; ++index, word = nextWord()) {
            if (word.empty()) {
                fail(fmt::format("the file ends after {} of its {}x{} heights", index, size_.x, size_.y));
            }
            samples.cells()[index] = word == voidWord_ ? NAN : heightOrVoid(number(word));
        }
        if (!word.empty()) {
            fail(fmt::format("there are more heights than the header's {}x{}", size_.x, size_.y));
        }
        markVoids(samples, noData_, options, path_);
        return samples;
    }

private:
    /// Returns the first word after the header.
    std::string_view readHeader() {
        for (std::string_view word = nextWord();; word = nextWord()) {
            const std::string key = lowerCase(word.substr(0, word.find(':')));
            const auto value = [&] { return key.size() + 1 < word.size() ? word.substr(key.size() + 1) : nextWord(); };
            if (key == "ncols" || key == "cols") {
                size_.x = side(key, value());
            } else if (key == "nrows" || key == "rows") {
                size_.y = side(key, value());
            } else if (key == "nodata_value" || key == "nodata") {
                noData_ = heightOrVoid(number(value()));
            } else if (key == "null") {
                voidWord_ = value();
            } else if (std::ranges::count(kPlacementKeys, key) > 0) {
                value();
            } else if (size_.x == 0 || size_.y == 0) {
                fail(fmt::format(R"(an ASCII grid starts with "ncols" and "nrows", but here is {})",
                                 word.empty() ? "the end of the file" : quoted(word)));
            } else {
                return word;
            }
        }
    }

    /// Empty at the end of the text.
    std::string_view nextWord() {
        const auto isBlank = [](char letter) { return static_cast<unsigned char>(letter) <= ' '; };
        const auto start = std::find_if_not(text_.begin() + end_, text_.end(), isBlank);
        const auto end = std::find_if(start, text_.end(), isBlank);
        end_ = start != end ? end - text_.begin() : end_;
        return {start, end};
    }

    double number(std::string_view word) const {
        std::optional<double> value = parseDecimal(word);
        if (!value && std::ranges::count(word, ',') == 1) {
            // ArcGIS writes the decimal comma of the user's locale. It never groups thousands.
            std::string withPoint(word);
            std::ranges::replace(withPoint, ',', '.');
            value = parseDecimal(withPoint);
        }
        if (!value) {
            fail(fmt::format("{} is not a number", quoted(word)));
        }
        return *value;
    }

    int side(std::string_view key, std::string_view word) const {
        const double value = parseDecimal(word).value_or(0.0);
        if (value < 2.0 || value > kMaxImageSide || value != std::floor(value)) {
            fail(fmt::format("{} is {}, but it must be a whole number from 2 to {}", key, quoted(word), kMaxImageSide));
        }
        return static_cast<int>(value);
    }

    static std::string quoted(std::string_view word) { return fmt::format("\"{:.20}\"", word); }

    [[noreturn]] void fail(std::string_view problem) const {
        throw InputError("{}:{}: {}", path_.string(), std::count(text_.begin(), text_.begin() + end_, '\n') + 1,
                         problem);
    }

    Path path_;
    std::string text_;
    std::ptrdiff_t end_ = 0; ///< Of the latest word
    ivec2 size_{};
    std::optional<float> noData_;
    std::string_view voidWord_ = "*";
};

} // namespace

bool isAsciiGrid(const Path& path, std::string_view bytes) {
    const std::string start = lowerCase(trimmed(bytes.substr(bytes.starts_with("\xEF\xBB\xBF") ? 3 : 0, 64)));
    return extensionOf(path) == ".asc" || start.starts_with("ncols") || start.starts_with("nrows") ||
           start.starts_with("north:");
}

Grid<float> readAsciiGrid(const Path& path, std::string_view bytes, const HeightmapOptions& options) {
    return AsciiGridReader(path, bytes).read(options);
}

} // namespace froblins::content
