#pragma once

#include <vector>

#include "app/recording/frame_record.hpp"

namespace froblins::app {

/// The last few seconds of measurements, smoothed enough to be read while they change.
struct FrameHistory {
    static constexpr std::size_t kLength = 120;

    void add(const FrameRecord& frame);

    std::vector<float> frameMs; ///< Oldest first
    double smoothFrameMs = 0.0;
    double smoothCpuMs = 0.0;
    double smoothGpuMs = 0.0;
    std::vector<double> smoothPassMs = std::vector<double>(passNames().size());
    double stepMs = 0.0; ///< What the simulation's latest step cost
    render::FrameCounts counts;
};

} // namespace froblins::app
