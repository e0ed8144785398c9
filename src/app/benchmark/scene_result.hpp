#pragma once

#include <chrono>
#include <functional>

#include "app/recording/summary.hpp"

namespace froblins::app {

/// When a scene of the benchmark must end.
struct Allowance {
    using Clock = std::chrono::steady_clock;

    /// Another lap starts only if it would end by then. With none, there is one lap, however long it takes.
    std::optional<Clock::time_point> end;
    /// Called often, with the share of the first lap that is done. It may throw, to end the benchmark.
    std::function<void(double)> progress;

    bool hasRoomFor(double ms) const {
        return end && Clock::now() + std::chrono::duration<double, std::milli>(ms) <= *end;
    }
    /// Whether to cut the first lap short. It may run on past the end, but only if it can then be finished soon.
    bool isSpent(double inFlightMs, double restOfLapMs) const {
        constexpr double kGraceMs = 15'000.0;
        return end && !hasRoomFor(inFlightMs) && !hasRoomFor(restOfLapMs - kGraceMs);
    }
};

/// What one scene has measured, in one loop.
struct SceneResult {
    static constexpr std::size_t kMostKeptTimes = 2000;

    void addTime(double ms) {
        times.add(ms);
        if (firstTimesMs.size() < kMostKeptTimes) {
            firstTimesMs.push_back(ms);
        }
        if ((times.count() - 1) % lapLength == 0) {
            lapMs.push_back(0.0);
        }
        lapMs.back() += ms / lapLength;
    }

    bool hasWholeLap() const { return times.count() >= lapLength; }
    double rate() const { return 1000.0 / times.statistics().mean; }

    std::uint32_t lapLength = 0; ///< In timed frames or steps
    Series times;
    std::vector<double> firstTimesMs;
    std::vector<double> lapMs;   ///< The mean time in each lap
    std::uint64_t checksum = 0;  ///< Of what the first lap drew, or of where it left the crowd
    std::uint64_t triangles = 0; ///< The mean of a frame
    std::uint32_t agents = 0;
    Summary summary;                     ///< As the demo's, or as that of `simulate`
    std::vector<std::string> departures; ///< From the work that was asked for, since the device could not do it
};

} // namespace froblins::app
