#include "content/tracks/track_rows.hpp"

#include <algorithm>
#include <array>

#include "content/coordinates.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "shaders/common/actions.h"

namespace froblins::content {
namespace {

constexpr double kLargestWholeNumber = 9e15;
constexpr std::size_t kColumnsWithHeight = 5;
constexpr double kRoundingOfOurTimes = 1e-4; // Seconds

struct StateAction {
    std::string_view state;
    std::uint32_t action;
};

/// The states of a Froblin's life. Those that walk take their gait from the motion, as all other states do.
constexpr std::array<StateAction, 8> kFroblinStates = {{{"to_mine", kNoAction},
                                                        {"carry", shared::kActionCarry},
                                                        {"dig", shared::kActionMine},
                                                        {"deliver", shared::kActionCarry},
                                                        {"to_grove", kNoAction},
                                                        {"eat", shared::kActionEat},
                                                        {"to_bed", kNoAction},
                                                        {"sleep", shared::kActionSleep}}};

bool isBlank(char letter) {
    return letter == ' ' || letter == '\t';
}

double numberIn(std::string_view field, std::string_view column, double largest) {
    const std::optional<double> value = parseTrackNumber(field);
    if (!value || std::abs(*value) > largest) {
        throw InputError("{} is \"{:.24}\", but it must be a number{}", column, field,
                         value ? fmt::format(" within {:g} of zero", largest) : "");
    }
    return *value;
}

double wholeNumberIn(std::string_view field, std::string_view column) {
    const double value = numberIn(field, column, kLargestWholeNumber);
    if (value != std::floor(value)) {
        throw InputError("{} is \"{:.24}\", but it must be a whole number", column, field);
    }
    return value;
}

double secondsIn(std::span<const std::string_view> fields, const TrackLayout& layout) {
    if (layout.seconds == TrackLayout::kAbsent) {
        return wholeNumberIn(fields[layout.frame], "the frame") / layout.framesPerSecond;
    }
    const double seconds = numberIn(fields[layout.seconds], "time_s", kLargestWholeNumber);
    const double ofStep = std::round(seconds * layout.framesPerSecond) / layout.framesPerSecond;
    return std::abs(seconds - ofStep) < kRoundingOfOurTimes ? ofStep : seconds;
}

void addRow(RowBlock& block, std::span<const std::string_view> fields, const TrackLayout& layout) {
    // Plain text may have further columns in some rows. Under column names, a further comma shifts the rest.
    const bool isShort =
        fields.size() < (layout.hasColumnNames ? layout.fieldCount : std::min(layout.fieldCount, kColumnsWithHeight));
    if (isShort || (layout.hasColumnNames && fields.size() > layout.fieldCount && !fields[layout.fieldCount].empty())) {
        throw InputError("the row has {} column{}, but the first has {}", fields.size(), fields.size() == 1 ? "" : "s",
                         layout.fieldCount);
    }
    const double largest = kMaxCoordinate / layout.metresPerUnit;
    TrackRow row{.person = static_cast<std::int64_t>(wholeNumberIn(fields[layout.id], "the id")),
                 .seconds = secondsIn(fields, layout),
                 .position = layout.metresPerUnit *
                             dvec2{numberIn(fields[layout.x], "x", largest), numberIn(fields[layout.y], "y", largest)},
                 .line = block.lineCount};
    if (layout.state != TrackLayout::kAbsent) {
        const auto* const known = std::ranges::find(kFroblinStates, fields[layout.state], &StateAction::state);
        block.isOfFroblins = block.isOfFroblins || known != kFroblinStates.end();
        row.action = known != kFroblinStates.end() ? static_cast<std::uint8_t>(known->action) : kNoAction;
    }
    block.rows.push_back(row);
}

} // namespace

std::string_view takeLine(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

bool isComment(std::string_view line) {
    return line.starts_with('#') || line.starts_with("\"#");
}

bool isBlankRow(std::string_view line) {
    return line.find_first_not_of(" \t,;\"\x1A") == std::string_view::npos;
}

void splitFields(std::string_view line, char separator, std::vector<std::string_view>& fields) {
    fields.clear();
    line = line.substr(0, line.find('#'));
    const auto isSeparator = [&](char letter) { return separator == ' ' ? isBlank(letter) : letter == separator; };
    for (const char* at = line.begin();; ++at) {
        at = std::find_if(at, line.end(),
                          [&](char letter) { return !isBlank(letter) || (letter == separator && letter != ' '); });
        if (at == line.end() && separator == ' ') {
            return;
        }
        const bool isQuoted = at != line.end() && *at == '"';
        const char* const first = at + (isQuoted ? 1 : 0);
        const char* last = isQuoted ? std::find(first, line.end(), '"') : std::find_if(first, line.end(), isSeparator);
        at = std::find_if(last, line.end(), isSeparator);
        while (last > first && isBlank(last[-1])) {
            --last;
        }
        fields.emplace_back(first, last);
        if (at == line.end()) {
            return;
        }
    }
}

std::optional<double> parseTrackNumber(std::string_view field) {
    std::optional<double> value = parseDecimal(field);
    if (!value) {
        std::string withPoint(trimmed(field));
        std::ranges::replace(withPoint, ',', '.');
        value = parseDecimal(withPoint);
    }
    return value && std::isfinite(*value) ? value : std::nullopt;
}

RowBlock parseRows(std::string_view text, const TrackLayout& layout, std::uint32_t firstLine) {
    RowBlock block;
    block.rows.reserve(std::ranges::count(text, '\n') + 1);
    std::vector<std::string_view> fields;
    try {
        while (!text.empty()) {
            const std::string_view line = takeLine(text);
            if (++block.lineCount >= firstLine && !isBlankRow(line) && !isComment(trimmed(line))) {
                splitFields(line, layout.separator, fields);
                addRow(block, fields, layout);
            }
        }
    } catch (const InputError& error) {
        block.problem = error.what();
    }
    return block;
}

} // namespace froblins::content
