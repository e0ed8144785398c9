#pragma once

#include <cstddef>
#include <cstdint>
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
