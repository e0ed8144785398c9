#include "app/play/scale_governor.hpp"

#include <algorithm>
#include <cmath>

namespace froblins::app {
namespace {

constexpr std::size_t kFramesToJudge = 9; // a median of these ignores the hitch of a shader being compiled
constexpr double kAimMs = 0.85 * ScaleGovernor::kSlowMs;
constexpr double kNotchesInFullScale = 10.0;

} // namespace

std::optional<float> ScaleGovernor::observe(double frameMs, float scale) {
    recentMs_.push_back(frameMs);
    if (recentMs_.size() < kFramesToJudge) {
        return std::nullopt;
    }
    std::ranges::sort(recentMs_);
    const double medianMs = recentMs_[kFramesToJudge / 2];
    recentMs_.clear();

    // Time is taken to follow the pixel count. It grows more slowly than that, so a rise never overshoots.
    const double notches = std::floor(kNotchesInFullScale * scale * std::sqrt(kAimMs / medianMs));
    const float fitting = std::clamp(static_cast<float>(notches / kNotchesInFullScale), kMinScale, 1.0F);
    if (fitting > scale || (fitting < scale && medianMs > kSlowMs)) {
        return fitting;
    }
    return std::nullopt;
}

} // namespace froblins::app
