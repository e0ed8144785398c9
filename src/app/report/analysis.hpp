#pragma once

#include <span>

#include "app/report/run.hpp"

/// The statistics of a report.
namespace froblins::app::report {

/// A stutter takes over this many times the median of the frames around it, and at least kLeastStutterMs more.
inline constexpr double kStutterRatio = 2.0;
inline constexpr double kLeastStutterMs = 2.0;
inline constexpr std::size_t kStutterReach = 10; ///< Frames to each side

/// Works out a run's figures, percentiles and stutters from its timings.
void analyse(Run& run);

/// Points of the curve, closer together toward the slow end.
std::vector<dvec2> percentileCurve(std::span<const double> sorted);

/// What a stutter's extra time went to: a pass, the CPU, or neither. Empty if the timings cannot tell.
std::string causeOf(const Stutter& stutter, const Timings& timings);

/// How far a figure lies from a baseline's, as a share of that.
struct Difference {
    double share = 0.0;
    std::optional<double> margin; ///< Half of its 95% confidence interval, if both have batches

    bool isSignificant() const { return margin && std::abs(share) > *margin; }
};

/// With `arePaired`, both are of the same frames, so their batches are compared one by one. That takes out what the
/// scene itself does to the time.
Difference differenceOf(const Figure& baseline, const Figure& other, bool arePaired);

} // namespace froblins::app::report
