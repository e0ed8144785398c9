#include "app/recording/series.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/math.hpp"

namespace froblins::app {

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
    const auto percentile = [&](double share) {
        const double rank = share * static_cast<double>(sorted.size() - 1);
        const auto below = static_cast<std::size_t>(rank);
        return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)], rank - std::floor(rank));
    };
    const auto worst = divideRoundingUp<std::ptrdiff_t>(std::ssize(sorted), 100);
    return {.mean = sum_ / static_cast<double>(count_),
            .median = percentile(0.5),
            .p95 = percentile(0.95),
            .p99 = percentile(0.99),
            .max = max_,
            .worstHundredth = std::accumulate(sorted.end() - worst, sorted.end(), 0.0) / static_cast<double>(worst)};
}

} // namespace froblins::app
