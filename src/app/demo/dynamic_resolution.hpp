#pragma once

#include <optional>
#include <vector>

namespace froblins::app {

/// Trades resolution for a frame rate that feels interactive, on devices too slow for the window's full size.
class DynamicResolution {
public:
    static constexpr double kSlowMs = 70.0;
    static constexpr float kMinScale = 0.5F;

    /// Takes each frame's time at the current `scale`. Now and then it returns a better scale.
    std::optional<float> observe(double frameMs, float scale);

private:
    std::vector<double> recentMs_;
};

} // namespace froblins::app
