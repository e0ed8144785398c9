#include "content/plan/wkt_file.hpp"

#include <algorithm>

#include "content/coordinates.hpp"
#include "content/obstacle_map.hpp"
#include "content/plan/rings.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr int kDeepestCollection = 8;
constexpr double kLeastArea = 1e-9; // Square metres

class WktReader {
public:
    explicit WktReader(const Path& path)
        : name_(path.string()), text_(readTextFile(path, kMaxMapFileBytes)), rest_(text_) {
        advance();
    }

    std::vector<Polygon> read() {
        while (!token_.empty()) {
            readGeometry(0);
            if (!accept(",")) {
                accept(";");
            }
        }
        if (polygons_.empty()) {
            fail(line_, "there is no polygon; a floor plan is the walkable ground, as a POLYGON or a MULTIPOLYGON");
        }
        return std::move(polygons_);
    }

private:
    [[noreturn]] void fail(int line, std::string_view problem) const {
        throw InputError("{}:{}: {}", name_, line, problem);
    }

    [[noreturn]] void failExpecting(std::string_view wanted) const {
        fail(line_, fmt::format("expected {}, but found {}", wanted,
                                token_.empty() ? "the end of the file" : fmt::format("\"{:.24}\"", token_)));
    }

    /// Skips blanks, comments, and the quotes that a copy out of a script or a table leaves.
    void advance() {
        constexpr std::string_view kBlanks = " \t\n\"'";
        int newLines = 0;
        while (!rest_.empty() && (rest_.front() == '#' || kBlanks.find(rest_.front()) != std::string_view::npos)) {
            newLines += rest_.front() == '\n' ? 1 : 0;
            rest_.remove_prefix(rest_.front() == '#' ? std::min(rest_.find('\n'), rest_.size()) : 1);
        }
        token_ = rest_.substr(0, std::max<std::size_t>(rest_.find_first_of(" \t\n\"'#(),;"), 1));
        rest_.remove_prefix(token_.size());
        line_ += token_.empty() ? 0 : newLines;
    }

    bool accept(std::string_view word) {
        const bool matches = lowerCase(token_) == word;
        if (matches) {
            advance();
        }
        return matches;
    }

    /// Reads `(item, item, ...)`, or EMPTY.
    template <typename ReadItem>
    void readList(const ReadItem& readItem) {
        if (accept("empty")) {
            return;
        }
        if (!accept("(")) {
            failExpecting("\"(\"");
        }
        do {
            readItem();
        } while (accept(","));
        if (!accept(")")) {
            failExpecting("\",\" or \")\"");
        }
    }

    void readGeometry(int depth) {
        if (lowerCase(token_).starts_with("srid=")) {
            advance();
            accept(";");
        }
        const std::string kind = lowerCase(token_);
        const auto isKind = [&](const std::string& name) {
            return kind == name || kind == name + "z" || kind == name + "m" || kind == name + "zm";
        };
        const bool isCollection = isKind("geometrycollection") && depth < kDeepestCollection;
        if (!isKind("polygon") && !isKind("multipolygon") && !isCollection) {
            failExpecting("the walkable ground as a POLYGON, a MULTIPOLYGON or a GEOMETRYCOLLECTION");
        }
        advance();
        hasMoreAxes_ = accept("z") || accept("m") || accept("zm") || kind.ends_with('z') || kind.ends_with('m');
        if (isKind("polygon")) {
            readPolygon();
        } else if (isKind("multipolygon")) {
            readList([&] { readPolygon(); });
        } else {
            readList([&] { readGeometry(depth + 1); });
        }
    }

    void readPolygon() {
        Polygon polygon;
        readList([&] {
            const int line = line_;
            const std::string name = fmt::format(
                "{} of polygon {}", polygon.empty() ? "the outline" : fmt::format("hole {}", polygon.size()),
                polygons_.size() + 1);
            const Ring& ring = polygon.emplace_back(readRing(name));
            if (polygon.size() > 1 && !reachesInto(polygon.front(), ring)) {
                fail(line, fmt::format("{} lies outside its outline; the outline comes first", name));
            }
        });
        if (!polygon.empty()) {
            polygons_.push_back(std::move(polygon));
        }
    }

    /// A hole may have all of its corners on the outline, so the middles of its edges are tried too.
    static bool reachesInto(const Ring& outline, const Ring& hole) {
        const auto isInside = [&](dvec2 from, dvec2 to) {
            return encloses(outline, from) || encloses(outline, 0.5 * (from + to));
        };
        return std::ranges::adjacent_find(hole, isInside) != hole.end();
    }

    Ring readRing(const std::string& name) {
        Ring ring;
        std::vector<int> lines = {line_};
        readList([&] {
            lines.resize(ring.size() + 1);
            lines.back() = line_;
            ring.push_back(readPoint());
        });
        if (ring.size() > 2 && ring.front() != ring.back()) {
            fail(lines.back(), fmt::format("{} is not closed: it starts at ({} {}) but ends at ({} {})", name,
                                           ring.front().x, ring.front().y, ring.back().x, ring.back().y));
        }
        if (ring.size() < 4) {
            fail(lines.front(), fmt::format("{} has {} points, but a ring needs three corners and then the first again",
                                            name, ring.size()));
        }
        if (const std::optional<Crossing> crossing = findSelfCrossing(ring)) {
            fail(lines[crossing->edge],
                 fmt::format("{} crosses itself at ({:.10g} {:.10g})", name, crossing->point.x, crossing->point.y));
        }
        if (std::abs(signedArea(ring)) < kLeastArea) {
            fail(lines.front(), fmt::format("{} has no area", name));
        }
        return ring;
    }

    /// A height is ignored. A fourth number that the geometry does not announce is more likely a lost comma.
    dvec2 readPoint() {
        dvec2 point{};
        for (int axis = 0; axis < 2; ++axis) {
            const std::optional<double> value = parseDecimal(token_);
            if (!value || !(std::abs(*value) <= kMaxCoordinate)) {
                failExpecting(axis == 0 ? "a point's x in metres" : "a point's y in metres, after a space");
            }
            point[axis] = *value;
            advance();
        }
        for (int more = hasMoreAxes_ ? 2 : 1; more > 0 && parseDecimal(token_); --more) {
            advance();
        }
        return point;
    }

    std::string name_;
    std::string text_;
    std::string_view rest_;
    std::string_view token_; ///< Empty at the end of the file
    int line_ = 1;           ///< Of the token
    bool hasMoreAxes_ = false;
    std::vector<Polygon> polygons_;
};

} // namespace

bool isWktFile(const Path& path) {
    return extensionOf(path) == ".wkt";
}

std::vector<Polygon> readWktFile(const Path& path) {
    return WktReader(path).read();
}

} // namespace froblins::content
