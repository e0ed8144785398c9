#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace froblins::app {

struct SeriesStatistics {
    double mean = 0.0;
    double median = 0.0;
    double p95 = 0.0;
    double p99 = 0.0;
    double max = 0.0;
    double worstHundredth = 0.0; ///< The mean of the largest 1% of the values, and of at least one
};

/// Of values in rising order, of which there is at least one. It interpolates between ranks; `share` is from 0 to 1.
double percentileOf(std::span<const double> sorted, double share);
/// The mean of the largest one in `oneIn` of them, and of at least one.
double meanOfWorst(std::span<const double> sorted, std::size_t oneIn);
double medianOf(std::vector<double> values);
double meanOf(std::span<const double> values);

/// The least of 1, 2, 5, 10, 20 and so on, and of their tenths, that is at least `value`: a step for a chart's scale.
double roundStep(double value);

/// Measurements of one figure, in bounded memory. Percentiles interpolate between ranks. Past kMaxKept values they
/// come from an evenly spaced sample; the mean and the maximum stay exact.
class Series {
public:
    static constexpr std::size_t kMaxKept = 1U << 17U;

    void add(double value);
    std::uint64_t count() const { return count_; }
    /// All zero for an empty series.
    SeriesStatistics statistics() const;

private:
    std::vector<double> kept_;
    std::uint64_t stride_ = 1;
    std::uint64_t count_ = 0;
    double sum_ = 0.0;
    double max_ = 0.0;
};

} // namespace froblins::app
