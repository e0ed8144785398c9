#include "content/tracks/track_header.hpp"

#include <algorithm>
#include <array>

#include "content/tracks/track_file.hpp"
#include "content/tracks/track_rows.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "shaders/common/agent.h"

namespace froblins::content {
namespace {

constexpr std::size_t kColumnsOfPlainText = 4;
constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyz_";
constexpr std::string_view kDigits = "0123456789";

/// The runs of letters in lower-case text.
std::vector<std::string_view> wordsOf(std::string_view text) {
    std::vector<std::string_view> words;
    for (std::size_t at = text.find_first_of(kLetters); at != std::string_view::npos;) {
        const std::size_t end = text.find_first_not_of(kLetters, at);
        words.push_back(text.substr(at, end - at));
        at = text.find_first_of(kLetters, end);
    }
    return words;
}

/// What the file says of one quantity, and where.
struct Stated {
    std::optional<double> value;
    std::uint32_t line = 0;
};

class HeaderReader {
public:
    HeaderReader(const std::string& fileName, const TrackOptions& options) : name_(fileName), options_(options) {}

    TrackLayout read(std::string_view text) {
        while (!text.empty()) {
            const std::string line = lowerCase(trimmed(takeLine(text)));
            ++line_;
            if (isComment(line)) {
                readComment(line);
            } else if (!isBlankRow(line) && !line.starts_with("sep=")) {
                readFirstRow(line);
                return layout_;
            }
        }
        throw InputError("{}: the file has no rows of tracks", name_);
    }

private:
    [[noreturn]] void fail(std::uint32_t line, std::string_view problem) const {
        throw InputError("{}:{}: {}", name_, line, problem);
    }

    /// As in "x/cm", "x [m]" and "coordinates (in metres)". The unit of x outranks one that may be another column's.
    void readUnit(std::string_view text) {
        const std::vector<std::string_view> words = wordsOf(text);
        for (std::size_t i = 0; i + 1 < words.size(); ++i) {
            const std::optional<double> metres = metresInUnit(words[i + 1]);
            const bool isOfX = words[i] == "x";
            const bool isOfAll = words[i] == "unit" || words[i] == "units" ||
                                 (words[i] == "in" && words.front() != "z" && text.find("/s") == std::string::npos);
            if (metres && (isOfX || (isOfAll && !unit_.value))) {
                unit_ = {metres, line_};
            }
        }
    }

    void readComment(std::string_view line) {
        readUnit(line);
        const std::size_t key = std::min({line.find("framerate"), line.find("frame rate"), line.find("frame_rate")});
        const std::size_t from = key != std::string_view::npos ? key : line.find("fps:");
        const std::size_t digits = line.find_first_of(kDigits, from);
        if (digits == std::string_view::npos || rate_.value) {
            return;
        }
        std::string_view number = line.substr(digits, line.find_first_not_of("0123456789.,", digits) - digits);
        number = number.substr(0, number.find_last_of(kDigits) + 1);
        rate_ = {parseTrackNumber(number), line_};
        if (line[digits - 1] == '-' || !(rate_.value >= kLeastFrameRate && rate_.value <= kMostFrameRate)) {
            fail(line_,
                 fmt::format("the frame rate must be from {} to {} frames a second", kLeastFrameRate, kMostFrameRate));
        }
    }

    void readFirstRow(std::string_view line) {
        std::vector<std::string_view> fields;
        splitFields(line, ' ', fields);
        const bool hasSpacedNumbers =
            fields.size() >= kColumnsOfPlainText && std::all_of(fields.begin(), fields.begin() + 2, parseTrackNumber);
        for (const char separator : {'\t', ',', ';'}) {
            layout_.separator =
                !hasSpacedNumbers && line.find(separator) != std::string_view::npos ? separator : layout_.separator;
        }
        splitFields(line, layout_.separator, fields);
        layout_.fieldCount = fields.size();
        layout_.hasColumnNames = std::ranges::none_of(fields, [](auto field) { return !!parseTrackNumber(field); });
        layout_.firstLine = line_ + (layout_.hasColumnNames ? 1 : 0);
        if (layout_.hasColumnNames) {
            readColumnNames(fields);
        } else if (fields.size() < kColumnsOfPlainText) {
            fail(line_, fmt::format("the row has {} columns, but needs id, frame, x and y", fields.size()));
        }
        resolveUnitAndRate();
    }

    void readColumnNames(std::span<const std::string_view> fields) {
        const auto columnOf = [&](std::initializer_list<std::string_view> names) {
            const auto found = std::ranges::find_if(fields, [&](std::string_view field) {
                const std::vector<std::string_view> words = wordsOf(field);
                return !words.empty() && std::ranges::count(names, words.front()) > 0;
            });
            return found == fields.end() ? TrackLayout::kAbsent : static_cast<std::size_t>(found - fields.begin());
        };
        layout_.id = columnOf({"id", "persid"});
        layout_.frame = columnOf({"frame", "fr", "step"});
        layout_.seconds = columnOf({"time_s"});
        layout_.x = columnOf({"x"});
        layout_.y = columnOf({"y"});
        layout_.state = columnOf({"state"});
        using Column = std::pair<std::size_t, std::string_view>;
        for (const auto& [column, name] :
             {Column(layout_.id, R"("id")"), Column(std::min(layout_.frame, layout_.seconds), R"("time_s" or "frame")"),
              Column(layout_.x, R"("x")"), Column(layout_.y, R"("y")")}) {
            if (column == TrackLayout::kAbsent) {
                fail(line_, fmt::format("there is no column {}; tracks need id, x, y, and time_s or frame", name));
            }
        }
        readUnit(fields[layout_.x]);
        if (layout_.seconds != TrackLayout::kAbsent && columnOf({"step"}) != TrackLayout::kAbsent && !unit_.value) {
            unit_ = {1.0, line_}; // Our own format
        }
    }

    /// Nothing if neither the file nor the user says.
    std::optional<double> agreed(Stated stated, std::optional<double> given, std::string_view what) const {
        if (stated.value && given && std::abs(*stated.value / *given - 1.0) > 1e-4) {
            fail(stated.line,
                 fmt::format("the file has {} {}, but {:.6g} was given; leave that out", *stated.value, what, *given));
        }
        return stated.value ? stated.value : given;
    }

    void resolveUnitAndRate() {
        const std::optional<double> unit = agreed(unit_, options_.metresPerUnit, "m to a unit");
        const std::optional<double> rate = layout_.seconds != TrackLayout::kAbsent
                                               ? shared::kStepsPerSecond
                                               : agreed(rate_, options_.framesPerSecond, "frames a second");
        if (!unit || !rate) {
            const auto both = [&](std::string_view ofUnit, std::string_view ofRate) {
                return fmt::format("{}{}{}", unit ? "" : ofUnit, unit || rate ? "" : " and ", rate ? "" : ofRate);
            };
            throw InputError("{}: the file does not give {}; add {}, or {} to a scene's group", name_,
                             both("its unit", "its frame rate"), both("--replay-unit m|cm", "--replay-fps N"),
                             both(R"("unit")", R"("fps")"));
        }
        layout_.metresPerUnit = *unit;
        layout_.framesPerSecond = *rate;
    }

    const std::string& name_;
    const TrackOptions& options_;
    std::uint32_t line_ = 0;
    Stated unit_;
    Stated rate_;
    TrackLayout layout_;
};

} // namespace

std::optional<double> metresInUnit(std::string_view unit) {
    struct Prefix {
        std::string_view symbol;
        std::string_view name;
        double metres;
    };
    const std::string word = lowerCase(trimmed(unit));
    for (const Prefix& prefix : {Prefix{"m", "", 1.0}, Prefix{"cm", "centi", 0.01}, Prefix{"mm", "milli", 0.001}}) {
        for (const std::string_view spelling : {"metre", "metres", "meter", "meters"}) {
            if (word == prefix.symbol || word == fmt::format("{}{}", prefix.name, spelling)) {
                return prefix.metres;
            }
        }
    }
    return std::nullopt;
}

TrackLayout readTrackHeader(std::string_view text, const std::string& fileName, const TrackOptions& options) {
    return HeaderReader(fileName, options).read(text);
}

} // namespace froblins::content
