#include "app/recording/series.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/math.hpp"

namespace froblins::app {

double percentileOf(std::span<const double> sorted, double share) {
    const double rank = share * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<std::size_t>(rank);
    return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)], rank - std::floor(rank));
}

double meanOfWorst(std::span<const double> sorted, std::size_t oneIn) {
    return meanOf(sorted.last(divideRoundingUp(sorted.size(), oneIn)));
}

double medianOf(std::vector<double> values) {
    std::ranges::sort(values);
    return percentileOf(values, 0.5);
}

double meanOf(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double roundStep(double value) {
    const double decade = std::pow(10.0, std::floor(std::log10(std::max(value, 1e-6))));
    return decade * (value <= decade ? 1.0 : value <= 2.0 * decade ? 2.0 : value <= 5.0 * decade ? 5.0 : 10.0);
}

void Series::add(double value) {
    if (kept_.size() == kMaxKept) {
        for (std::size_t i = 0; i < kMaxKept / 2; ++i) {
            kept_[i] = kept_[2 * i];
        }
        kept_.resize(kMaxKept / 2);
        stride_ *= 2;
    }
    if (count_ % stride_ == 0) {
        kept_.push_back(value);
    }
    max_ = count_ == 0 ? value : std::max(max_, value);
    sum_ += value;
    ++count_;
}

SeriesStatistics Series::statistics() const {
    if (kept_.empty()) {
        return {};
    }
    std::vector<double> sorted = kept_;
    std::ranges::sort(sorted);
    return {.mean = sum_ / static_cast<double>(count_),
            .median = percentileOf(sorted, 0.5),
            .p95 = percentileOf(sorted, 0.95),
            .p99 = percentileOf(sorted, 0.99),
            .max = max_,
            .worstHundredth = meanOfWorst(sorted, 100)};
}

} // namespace froblins::app
