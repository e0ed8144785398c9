#include "app/demo/dynamic_resolution.hpp"

#include <algorithm>
#include <cmath>

namespace froblins::app {
namespace {

constexpr std::size_t kSampleFrames = 9; // a median of these ignores the hitch of a shader being compiled
constexpr double kTargetMs = 0.85 * DynamicResolution::kSlowMs;
constexpr double kScaleSteps = 10.0;

} // namespace

std::optional<float> DynamicResolution::observe(double frameMs, float scale) {
    recentMs_.push_back(frameMs);
    if (recentMs_.size() < kSampleFrames) {
        return std::nullopt;
    }
    std::ranges::sort(recentMs_);
    const double medianMs = recentMs_[kSampleFrames / 2];
    recentMs_.clear();

    // This assumes that time is proportional to the pixel count. It grows more slowly, so a rise never overshoots.
    const double steps = std::floor(kScaleSteps * scale * std::sqrt(kTargetMs / medianMs));
    const float fitting = std::clamp(static_cast<float>(steps / kScaleSteps), kMinScale, 1.0F);
    if (fitting > scale || (fitting < scale && medianMs > kSlowMs)) {
        return fitting;
    }
    return std::nullopt;
}

} // namespace froblins::app
