#include "content/obstacle_map.hpp"

#include <algorithm>
#include <charconv>

#include "content/image.hpp"
#include "content/plan/wkt_file.hpp"
#include "content/scene.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::string_view kOpenCells = ".GSgs";
constexpr std::string_view kBlockedCells = "@OTWotw";

/// Hands out a text's lines that are not blank, trimmed, and knows their numbers.
class Lines {
public:
    Lines(std::string_view text, std::string name) : rest_(text), name_(std::move(name)) {}

    /// Empty at the end of the text.
    std::string_view next() {
        while (!rest_.empty()) {
            const std::size_t end = std::min(rest_.find('\n'), rest_.size() - 1);
            const std::string_view line = trimmed(rest_.substr(0, end + 1));
            rest_.remove_prefix(end + 1);
            ++number_;
            if (!line.empty()) {
                return line;
            }
        }
        return {};
    }

    [[noreturn]] void fail(std::string_view problem) const {
        throw InputError("{}:{}: {}", name_, std::max(number_, 1), problem);
    }

private:
    std::string_view rest_;
    std::string name_;
    int number_ = 0;
};

int parseSide(const Lines& lines, std::string_view key, std::string_view value) {
    int side = 0;
    const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), side);
    if (error != std::errc() || end != value.data() + value.size() || side < 1 || side > kMaxGridSide) {
        lines.fail(
            fmt::format("the {} is \"{:.20}\", but it must be a whole number from 1 to {}", key, value, kMaxGridSide));
    }
    return side;
}

ivec2 parseHeader(Lines& lines) {
    ivec2 size(0);
    for (std::string line = lowerCase(lines.next()); line != "map"; line = lowerCase(lines.next())) {
        const std::string key = line.substr(0, line.find_first_of(" \t"));
        if (key == "width" || key == "height") {
            int& side = key == "width" ? size.x : size.y;
            if (side != 0) {
                lines.fail(fmt::format("the header gives the {} twice", key));
            }
            side = parseSide(lines, key, trimmed(std::string_view(line).substr(key.size())));
        } else if (key != "type") {
            lines.fail(fmt::format(R"(expected "type", "height", "width" or "map", but found {})",
                                   key.empty() ? "the end of the file" : fmt::format("\"{:.20}\"", key)));
        }
    }
    if (size.x == 0 || size.y == 0) {
        lines.fail(fmt::format("the header gives no {}", size.x == 0 ? "width" : "height"));
    }
    return size;
}

Grid<std::uint8_t> parseMovingAi(Lines lines) {
    const ivec2 size = parseHeader(lines);
    Grid<std::uint8_t> map(size.x, size.y);
    for (int y = 0; y < size.y; ++y) {
        const std::string_view row = lines.next();
        if (row.empty()) {
            lines.fail(fmt::format("the map ends after {} rows, but its height is {}", y, size.y));
        }
        if (std::ssize(row) != size.x) {
            lines.fail(fmt::format("the row has {} cells, but the map's width is {}", row.size(), size.x));
        }
        for (int x = 0; x < size.x; ++x) {
            if (kBlockedCells.find(row[x]) != std::string_view::npos) {
                map(x, y) = 1;
            } else if (kOpenCells.find(row[x]) == std::string_view::npos) {
                lines.fail(fmt::format("column {} holds '{}'; open cells are . G S and blocked ones @ O T W", x + 1,
                                       row[x] >= ' ' && row[x] <= '~' ? row[x] : '?'));
            }
        }
    }
    if (!lines.next().empty()) {
        lines.fail(fmt::format("the map has more rows than its height of {}", size.y));
    }
    return map;
}

Grid<std::uint8_t> obstaclesOf(const ColorImage& image) {
    Grid<std::uint8_t> map(image.width(), image.height());
    std::ranges::transform(image.cells(), map.cells().begin(), [](Rgba8 pixel) {
        const float brightness = glm::dot(vec3(pixel), vec3(0.299F, 0.587F, 0.114F));
        return pixel.a >= 128 && brightness < 127.5F ? 1 : 0;
    });
    return map;
}

} // namespace

Grid<std::uint8_t> readObstacleMap(const Path& path) {
    const std::string bytes = readFile(path, kMaxMapFileBytes);
    const std::string extension = extensionOf(path);
    if (extension == ".map" || extension == ".txt") {
        return parseMovingAi(Lines(decodeText(bytes, path.string()), path.string()));
    }
    if (isWktFile(path)) {
        throw InputError("{}: a floor plan has no cells of its own; give a Moving AI .map file or an image",
                         path.string());
    }
    if (!isImage(bytes)) {
        throw InputError("{}: an obstacle map is a Moving AI .map file or an image, and this is neither",
                         path.string());
    }
    const std::string name = path.string();
    const ImageFile file{bytes, name, kMaxGridSide, "cells"};
    return obstaclesOf(toColorImage(withStableRounding(file, decodeRaster(file), 3)));
}

} // namespace froblins::content
