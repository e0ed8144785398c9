#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/files.hpp"
#include "core/math.hpp"

namespace froblins::content {

/// What the user says of a file of tracks that does not say it itself.
struct TrackOptions {
    std::optional<double> metresPerUnit;
    std::optional<double> framesPerSecond;
};

struct TrackPoint {
    double seconds = 0.0;
    vec2 offset{}; ///< Metres from the recording's origin
};

/// A point at which the file does not say what the person is doing.
inline constexpr std::uint8_t kNoAction = 0xFF;

/// One person's points, which are in order of time.
struct Track {
    std::int64_t person = 0; ///< The file's id
    std::uint32_t line = 0;  ///< Of the first point
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

/// The tracks of an experiment or a simulation, in the file's own coordinates and clock, but in metres and seconds.
struct Recording {
    Path file;
    dvec2 origin{}; ///< Zero, unless the tracks lie so far out that a float would blur them
    dvec2 low{};
    dvec2 high{};
    double firstSecond = 0.0;
    double lastSecond = 0.0;
    bool isOfFroblins = false; ///< It has the states of a Froblin's life

    std::vector<Track> tracks; ///< By id
    std::vector<TrackPoint> points;
    std::vector<std::uint8_t> actions; ///< For each point; empty unless the file has our `state` column

    std::span<const TrackPoint> pointsOf(const Track& track) const {
        return std::span(points).subspan(track.first, track.count);
    }
    dvec2 positionOf(const TrackPoint& point) const { return origin + dvec2(point.offset); }
};

} // namespace froblins::content
