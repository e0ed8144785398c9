#include "app/options/parse.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::app {
namespace {

constexpr double kMaxCoordinateMetres = 100'000.0;
constexpr float kMinTargetMetres = 0.001F;
constexpr double kMaxCell = std::numeric_limits<int>::max();
constexpr double kMaxMebibytes = std::numeric_limits<std::uint32_t>::max();
constexpr double kMaxPoseSeconds = 3600.0;

bool isWholeWithin(std::optional<double> number, double min, double max) {
    return number && *number == std::floor(*number) && *number >= min && *number <= max;
}

bool isDigits(std::string_view text) {
    return std::ranges::all_of(text, [](char letter) { return letter >= '0' && letter <= '9'; });
}

/// The number, if `text` can be read as groups of three digits with `separator` between them.
std::optional<double> readGrouped(std::string_view text, char separator) {
    const std::vector<std::string_view> groups = split(trimmed(text), separator);
    const std::string_view first = groups.front();
    if (groups.size() < 2 || first.empty() || first.size() > 3 || first.front() == '0' ||
        !std::ranges::all_of(groups, isDigits) ||
        std::any_of(groups.begin() + 1, groups.end(), [](std::string_view group) { return group.size() != 3; })) {
        return std::nullopt;
    }
    std::string digits(text);
    std::erase(digits, separator);
    return parseNumber(digits);
}

/// A point or a comma separates thousands in some countries and decimals in others.
void refuseSeparators(std::string_view flag, std::string_view text, double max) {
    for (const char separator : {'.', ','}) {
        const std::optional<double> grouped = readGrouped(text, separator);
        if (!grouped || *grouped > max) {
            continue;
        }
        if (std::ranges::count(text, separator) > 1) {
            throw InputError("{} takes no separators: write {}, not \"{}\"", flag, *grouped, text);
        }
        const double asDecimal = *grouped / 1000.0;
        const std::string other = asDecimal == std::floor(asDecimal) ? fmt::format(" or {}", asDecimal) : "";
        throw InputError("{} \"{}\" is ambiguous, since \"{}\" may separate thousands or decimals; write {}{}", flag,
                         text, separator, *grouped, other);
    }
}

/// A suffix becomes an exponent, which keeps 1.1k exact where a product would not be.
std::optional<double> parseWithSuffix(std::string_view text) {
    std::string number = lowerCase(trimmed(text));
    if (number.ends_with('k') || number.ends_with('m')) {
        number.replace(number.size() - 1, 1, number.back() == 'k' ? "e3" : "e6");
    }
    return parseNumber(number);
}

} // namespace

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::optional<double> parseNumber(std::string_view text) {
    text = trimmed(text);
    double number = 0.0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(number)) {
        return std::nullopt;
    }
    return number;
}

double parseNumberWithin(std::string_view flag, std::string_view text, double min, double max) {
    const std::optional<double> number = parseNumber(text);
    if (!number || *number < min || *number > max) {
        throw InputError("{} takes a number from {} to {}, not \"{}\"", flag, min, max, text);
    }
    return *number;
}

std::uint32_t parseCount(std::string_view flag, std::string_view text, std::uint32_t min, std::uint32_t max) {
    refuseSeparators(flag, text, max);
    const std::optional<double> number = parseWithSuffix(text);
    if (!isWholeWithin(number, min, max)) {
        throw InputError("{} takes a whole number from {} to {}, not \"{}\"", flag, min, max, text);
    }
    return static_cast<std::uint32_t>(*number);
}

std::uint64_t parseMemorySize(std::string_view flag, std::string_view text) {
    constexpr std::array<std::pair<std::string_view, double>, 5> kUnits = {
        {{"gib", 1024.0}, {"g", 1024.0}, {"mib", 1.0}, {"m", 1.0}, {"", 1.0}}};
    const std::string lower = lowerCase(trimmed(text));
    const auto [unit, scale] =
        *std::ranges::find_if(kUnits, [&](const auto& each) { return lower.ends_with(each.first); });
    const std::string digits = lower.substr(0, lower.size() - unit.size());
    if (scale == 1.0) {
        refuseSeparators(flag, digits, kMaxMebibytes);
    }
    const double given = scale * parseNumber(digits).value_or(0.0);
    const double mebibytes = scale == 1.0 ? given : std::floor(given);
    if (!isWholeWithin(mebibytes, 1, kMaxMebibytes)) {
        throw InputError("{} takes a whole number of MiB from 1, or a size such as 512M or 1.5G, not \"{}\"", flag,
                         text);
    }
    return static_cast<std::uint64_t>(mebibytes) * kMebibyte;
}

ivec2 parseSize(std::string_view text) {
    const std::string lower = lowerCase(text);
    const std::vector<std::string_view> sides = split(lower, 'x');
    for (const std::string_view side : sides) {
        refuseSeparators("--size", side, kMaxOutputSide);
    }
    const auto fits = [](std::string_view side) { return isWholeWithin(parseNumber(side), 1, kMaxOutputSide); };
    if (sides.size() != 2 || !std::ranges::all_of(sides, fits)) {
        throw InputError("--size takes WxH, such as 1280x720, with sides from 1 to {}, not \"{}\"", kMaxOutputSide,
                         text);
    }
    return {*parseNumber(sides[0]), *parseNumber(sides[1])};
}

ivec2 parseCell(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, ',');
    for (const std::string_view part : parts) {
        refuseSeparators("--goal", part, content::kMaxGridSide);
    }
    const auto fits = [](std::string_view part) { return isWholeWithin(parseNumber(part), 0, kMaxCell); };
    if (parts.size() != 2 || !std::ranges::all_of(parts, fits)) {
        throw InputError("--goal takes COL,ROW, two whole numbers from 0, not \"{}\"", text);
    }
    return {*parseNumber(parts[0]), *parseNumber(parts[1])};
}

render::PoseOverride parsePose(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, '@');
    const auto& actions = content::kActionNames;
    const auto* const action = std::ranges::find(actions, lowerCase(trimmed(parts[0])));
    if (action == actions.end() || parts.size() > 2) {
        throw InputError("--pose takes ACTION@SECONDS, not \"{}\"; the actions are {}", text,
                         quotedList(std::vector<std::string>(actions.begin(), actions.end())));
    }
    const double seconds =
        parts.size() == 2 ? parseNumberWithin("the time of --pose", parts[1], 0, kMaxPoseSeconds) : 0;
    return {.action = static_cast<std::uint32_t>(action - actions.begin()), .seconds = static_cast<float>(seconds)};
}

content::Viewpoint parseViewpoint(std::string_view text, const content::Coordinates& coordinates) {
    const std::vector<std::string_view> parts = split(text, ':');
    const auto point = [&](std::size_t index) {
        const std::vector<std::string_view> numbers = split(index < parts.size() ? parts[index] : "", ',');
        if (numbers.size() != 3 || parts.size() > 3) {
            throw InputError("a free --camera is X,Y,Z:X,Y,Z, the eye and its target, not \"{}\"", text);
        }
        const auto metres = [&](std::size_t axis) {
            const double middle = axis == 1 ? 0.0 : std::round(coordinates.origin[axis == 0 ? 0 : 1]);
            return parseNumberWithin("a coordinate of --camera", numbers[axis], middle - kMaxCoordinateMetres,
                                     middle + kMaxCoordinateMetres);
        };
        const glm::dvec3 given{metres(0), metres(1), metres(2)};
        const vec2 ground = coordinates.toGround({given.x, given.z});
        return vec3(ground.x, given.y, ground.y);
    };
    content::Viewpoint view{.eye = point(0), .target = point(1)};
    if (parts.size() == 3) {
        view.fovDegrees = static_cast<float>(parseNumberWithin("the field of view of --camera", parts[2],
                                                               content::kLeastFovDegrees, content::kMostFovDegrees));
    }
    if (glm::distance(view.eye, view.target) < kMinTargetMetres) {
        throw InputError("--camera {}: the eye and its target are the same point", text);
    }
    return view;
}

} // namespace froblins::app
