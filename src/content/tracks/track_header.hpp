#pragma once

#include <string>
#include <string_view>

#include "content/tracks/recording.hpp"

namespace froblins::content {

/// What the top of a file of tracks says about its rows.
struct TrackLayout {
    static constexpr std::size_t kAbsent = ~std::size_t{0};

    char separator = ' '; ///< A space stands for any run of blanks
    std::size_t fieldCount = 0;
    bool hasColumnNames = false;

    /// Columns. The time is in `seconds` if that is there, and otherwise in `frame`.
    std::size_t id = 0;
    std::size_t frame = 1;
    std::size_t x = 2;
    std::size_t y = 3;
    std::size_t seconds = kAbsent;
    std::size_t state = kAbsent;

    double metresPerUnit = 1.0;
    double framesPerSecond = 0.0;
    std::uint32_t firstLine = 0; ///< Of the rows
};

/// `text` is the start of the file, decoded. Throws InputError.
TrackLayout readTrackHeader(std::string_view text, const std::string& fileName, const TrackOptions& options);

} // namespace froblins::content
