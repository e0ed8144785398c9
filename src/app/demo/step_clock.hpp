#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "app/demo/live_scene.hpp"

namespace froblins::app {

/// Turns wall time into fixed steps. Time that cannot be caught up is dropped, so after a stall the crowd carries on
/// from where it was, and on a slow device it moves in slow motion.
class StepClock {
public:
    static constexpr std::uint32_t kMaxStepsAFrame = 4;

    /// `stepMs` is the GPU time of a recent step. Slow steps lower the number that one frame takes.
    FrameSteps advance(double seconds, double stepMs) {
        const double affordable = std::clamp(std::floor(kBudgetMs / std::max(stepMs, 1.0)), 1.0, 1.0 * kMaxStepsAFrame);
        const double due = fraction_ + seconds / shared::kStepSeconds;
        const double steps = std::clamp(std::ceil(due) - 1.0, 0.0, affordable);
        fraction_ = std::min(due - steps, 1.0);
        return {static_cast<std::uint32_t>(steps), fraction()};
    }

    float fraction() const { return static_cast<float>(fraction_); }

private:
    static constexpr double kBudgetMs = 50.0;

    double fraction_ = 1.0;
};

/// Moves the scene on by the same time in every frame, however long the frame takes to draw.
class FixedClock {
public:
    explicit FixedClock(std::uint32_t framesPerSecond) : framesPerSecond_(framesPerSecond) {}

    FrameSteps advance() {
        const std::uint32_t due = shared::kStepsPerSecond - std::min(lead_, shared::kStepsPerSecond);
        const std::uint32_t steps = divideRoundingUp(due, framesPerSecond_);
        lead_ = lead_ + steps * framesPerSecond_ - shared::kStepsPerSecond;
        return {steps, 1.0F - static_cast<float>(lead_) / static_cast<float>(framesPerSecond_)};
    }

private:
    std::uint32_t framesPerSecond_;
    std::uint32_t lead_ = 0; ///< Of the crowd over the frame, in steps times frames a second, so that it stays exact
};

} // namespace froblins::app
