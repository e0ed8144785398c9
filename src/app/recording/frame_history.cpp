#include "app/recording/frame_history.hpp"

#include <cmath>
#include <numeric>

#include "crowd/crowd.hpp"

namespace froblins::app {
namespace {

constexpr double kSmoothingMs = 400.0;

} // namespace

void FrameHistory::add(const FrameRecord& frame) {
    // The first frames wait for shaders to compile, and must not linger in the figures.
    const double share = frameMs.size() < 3 ? 1.0 : 1.0 - std::exp(-frame.frameMs / kSmoothingMs);
    smoothFrameMs = std::lerp(smoothFrameMs, frame.frameMs, share);
    smoothCpuMs = std::lerp(smoothCpuMs, frame.cpuMs, share);
    smoothGpuMs = std::lerp(smoothGpuMs, frame.gpuMs(), share);
    const std::vector<double> passMs = frame.passTotals();
    for (std::size_t pass = 0; pass < passMs.size(); ++pass) {
        smoothPassMs[pass] = std::lerp(smoothPassMs[pass], passMs[pass], share);
    }
    if (frame.steps > 0) {
        stepMs = std::accumulate(passMs.begin(), passMs.begin() + crowd::kPassNames.size(), 0.0) / frame.steps;
    }
    if (frameMs.size() == kLength) {
        frameMs.erase(frameMs.begin());
    }
    frameMs.push_back(static_cast<float>(frame.frameMs));
    counts = frame.counts;
}

} // namespace froblins::app
