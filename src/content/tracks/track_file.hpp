#pragma once

#include <string_view>

#include "content/tracks/recording.hpp"

namespace froblins::content {

inline constexpr std::uint64_t kMaxTrackFileBytes = 4096 * kMebibyte;
inline constexpr float kLeastFrameRate = 0.01F;
inline constexpr float kMostFrameRate = 10000.0F;

/// Metres in "m", "cm" or "mm", or their names in full; nothing for any other text.
std::optional<double> metresInUnit(std::string_view unit);

/// Reads the CSV of `simulate`, or the text of PeTrack and PedPy; rows may be in any order. Throws InputError with the
/// line of a bad row, and if the unit or the frame rate is in neither the file nor `options`, or differs between them.
Recording readTrackFile(const Path& path, const TrackOptions& options = {});

} // namespace froblins::content
