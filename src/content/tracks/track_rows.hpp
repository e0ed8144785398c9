#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "content/tracks/track_header.hpp"

namespace froblins::content {

/// Takes the first line off `text`.
std::string_view takeLine(std::string_view& text);

/// Both take a trimmed line. A spreadsheet saves a comment in quotes, and a blank line as separators.
bool isComment(std::string_view line);
bool isBlankRow(std::string_view line);

/// Each field, trimmed and without its quotes. A `#` starts a comment.
void splitFields(std::string_view line, char separator, std::vector<std::string_view>& fields);

/// A finite number, with a decimal point or a decimal comma.
std::optional<double> parseTrackNumber(std::string_view field);

struct TrackRow {
    std::int64_t person = 0;
    double seconds = 0.0;
    dvec2 position{};       ///< Metres
    std::uint32_t line = 0; ///< From 1, in its block
    std::uint8_t action = kNoAction;
};

/// The rows of some whole lines of a file.
struct RowBlock {
    std::vector<TrackRow> rows;
    std::uint32_t lineCount = 0;
    bool isOfFroblins = false;
    std::string problem; ///< With the last line that was counted; empty if all were good
};

/// Parses the lines of `text` from `firstLine` on, as far as the first bad row.
RowBlock parseRows(std::string_view text, const TrackLayout& layout, std::uint32_t firstLine);

} // namespace froblins::content
