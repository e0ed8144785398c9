#include "app/report/analysis.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "app/recording/series.hpp"

namespace froblins::app::report {
namespace {

/// Neighbouring frames are alike, so an interval from single frames would be far too narrow. It comes from batches.
constexpr std::size_t kMostBatches = 20;
constexpr std::size_t kLeastBatches = 4;
constexpr std::size_t kLeastBatchFrames = 5;
/// A figure of the slow end needs this many frames there before its uncertainty means anything.
constexpr std::size_t kLeastTailFrames = 10;
constexpr int kCurvePointsADecade = 40;

std::size_t batchCountFor(std::size_t frames) {
    const std::size_t count = std::min(frames / kLeastBatchFrames, kMostBatches);
    return count < kLeastBatches ? 0 : count;
}

template <typename Value>
Figure meanFigure(const std::vector<Value>& column) {
    const auto meanOver = [&](std::size_t first, std::size_t end) {
        return std::accumulate(column.data() + first, column.data() + end, 0.0) / static_cast<double>(end - first);
    };
    Figure figure{meanOver(0, column.size())};
    const std::size_t count = batchCountFor(column.size());
    for (std::size_t batch = 0; batch < count; ++batch) {
        figure.batches.push_back(meanOver(batch * column.size() / count, (batch + 1) * column.size() / count));
    }
    return figure;
}

/// Figures of rank have no batch means. Their batches are the jackknife's pseudo-values, from leaving each batch out.
void addRankFigures(Run& run) {
    const std::vector<double>& frameMs = run.timings.frameMs;
    const std::size_t count = batchCountFor(frameMs.size());
    std::vector<std::pair<double, std::size_t>> timesAndBatches(frameMs.size());
    for (std::size_t row = 0; row < frameMs.size(); ++row) {
        timesAndBatches[row] = {frameMs[row], row * count / frameMs.size()};
    }
    std::ranges::sort(timesAndBatches);
    const auto sortedWithout = [&](std::size_t leftOut) {
        std::vector<double> sorted;
        for (const auto& [ms, batch] : timesAndBatches) {
            if (batch != leftOut) {
                sorted.push_back(ms);
            }
        }
        return sorted;
    };
    struct Rank {
        std::optional<Figure>& figure;
        std::size_t oneIn; ///< The share of the frames that it rests on
        double (*of)(std::span<const double>);
    };
    const std::array<Rank, 4> ranks = {
        {{run.median, 2, [](std::span<const double> sorted) { return percentileOf(sorted, 0.5); }},
         {run.p99, 100, [](std::span<const double> sorted) { return percentileOf(sorted, 0.99); }},
         {run.worstHundredth, 100, [](std::span<const double> sorted) { return meanOfWorst(sorted, 100); }},
         {run.worstThousandth, 1000, [](std::span<const double> sorted) { return meanOfWorst(sorted, 1000); }}}};

    const std::vector<double> all = sortedWithout(kMostBatches);
    run.percentiles = percentileCurve(all);
    for (const Rank& rank : ranks) {
        rank.figure = Figure{rank.of(all)};
    }
    for (std::size_t batch = 0; batch < count; ++batch) {
        const std::vector<double> rest = sortedWithout(batch);
        for (const Rank& rank : ranks) {
            if (all.size() >= kLeastTailFrames * rank.oneIn) {
                const double whole = rank.figure->ms;
                rank.figure->batches.push_back(whole + static_cast<double>(count - 1) * (whole - rank.of(rest)));
            }
        }
    }
}

template <typename Value>
double medianAround(const std::vector<Value>& column, std::size_t row) {
    std::array<Value, 2 * kStutterReach + 1> around{};
    const std::size_t count = std::min(around.size(), column.size());
    const std::size_t first = std::min(row - std::min(row, kStutterReach), column.size() - count);
    std::copy_n(column.data() + first, count, around.data());
    std::nth_element(around.data(), around.data() + (count - 1) / 2, around.data() + count);
    return around[(count - 1) / 2];
}

std::vector<Stutter> findStutters(const std::vector<double>& frameMs) {
    std::vector<Stutter> stutters;
    for (std::size_t row = 0; row < frameMs.size(); ++row) {
        const double usualMs = medianAround(frameMs, row);
        if (frameMs[row] > kStutterRatio * usualMs && frameMs[row] >= usualMs + kLeastStutterMs) {
            stutters.push_back({row, usualMs});
        }
    }
    std::ranges::stable_sort(stutters, {},
                             [&](const Stutter& stutter) { return stutter.usualMs - frameMs[stutter.row]; });
    return stutters;
}

/// The squared standard error of the values' mean.
double squaredErrorOf(std::span<const double> values) {
    const double mean = meanOf(values);
    double squares = 0.0;
    for (const double value : values) {
        squares += (value - mean) * (value - mean);
    }
    return squares / static_cast<double>(values.size() * (values.size() - 1));
}

/// The 97.5th percentile of Student's t. From three degrees of freedom on, it is Fisher's series, within 1%.
double studentQuantile(double freedom) {
    constexpr double kNormal = 1.959964;
    if (freedom < 3.0) {
        return freedom < 2.0 ? 12.706 : 4.303;
    }
    return kNormal + (2.37227 + (2.82250 + 2.55585 / freedom) / freedom) / freedom;
}

} // namespace

std::vector<dvec2> percentileCurve(std::span<const double> sorted) {
    const double decades = std::min(std::log10(static_cast<double>(sorted.size())), 4.0);
    std::vector<dvec2> curve;
    for (int point = 0; point <= static_cast<int>(decades * kCurvePointsADecade); ++point) {
        const double share = 1.0 - std::pow(10.0, -static_cast<double>(point) / kCurvePointsADecade);
        curve.emplace_back(share, percentileOf(sorted, share));
    }
    return curve;
}

void analyse(Run& run) {
    const Timings& timings = run.timings;
    run.frames = timings.frameMs.size();
    run.mean = meanFigure(timings.frameMs);
    addRankFigures(run);
    run.gpu = timings.gpuMs.empty() ? std::nullopt : std::optional(meanFigure(timings.gpuMs));
    run.cpu = timings.cpuMs.empty() ? std::nullopt : std::optional(meanFigure(timings.cpuMs));
    run.passes.clear();
    for (const auto& [pass, column] : timings.passMs) {
        run.passes.emplace_back(pass, meanFigure(column));
    }
    run.stutters = findStutters(timings.frameMs);
}

std::string causeOf(const Stutter& stutter, const Timings& timings) {
    std::string cause;
    double mostMs = 0.0;
    const auto consider = [&](std::string_view name, const auto& column, std::size_t row) {
        if (const double extraMs = row < column.size() ? column[row] - medianAround(column, row) : 0.0;
            extraMs > mostMs) {
            mostMs = extraMs;
            cause = name;
        }
    };
    for (const auto& [pass, column] : timings.passMs) {
        consider(pass, column, stutter.row);
    }
    // The CPU records the next frame before it sees that this one has finished.
    consider("the CPU", timings.cpuMs, stutter.row);
    consider("the CPU", timings.cpuMs, stutter.row + 1);
    if (mostMs > 0.1 * (timings.frameMs[stutter.row] - stutter.usualMs)) {
        return fmt::format("{}, +{:.1f} ms", cause, mostMs);
    }
    return timings.passMs.empty() || timings.cpuMs.empty() ? "" : "no timed work";
}

Difference differenceOf(const Figure& baseline, const Figure& other, bool arePaired) {
    Difference difference{other.ms / baseline.ms - 1.0};
    const auto freedomOf = [](const Figure& figure) { return static_cast<double>(figure.batches.size()) - 1.0; };
    if (freedomOf(baseline) < 1.0 || freedomOf(other) < 1.0) {
        return difference;
    }
    // To first order, the ratio varies as the other less that many times the baseline does.
    const double ratio = other.ms / baseline.ms;
    if (arePaired && baseline.batches.size() == other.batches.size()) {
        std::vector<double> residuals(other.batches.size());
        std::ranges::transform(other.batches, baseline.batches, residuals.begin(),
                               [&](double own, double base) { return own - ratio * base; });
        difference.margin = studentQuantile(freedomOf(other)) * std::sqrt(squaredErrorOf(residuals)) / baseline.ms;
        return difference;
    }
    const double first = ratio * ratio * squaredErrorOf(baseline.batches);
    const double second = squaredErrorOf(other.batches);
    const double spread = first * first / freedomOf(baseline) + second * second / freedomOf(other);
    const double freedom = spread > 0.0 ? (first + second) * (first + second) / spread : 1.0; // Welch's
    difference.margin = studentQuantile(freedom) * std::sqrt(first + second) / baseline.ms;
    return difference;
}

} // namespace froblins::app::report
