#pragma once

#include "app/benchmark/scene_result.hpp"
#include "app/benchmark/suite.hpp"

namespace froblins::app {

/// The loops of one run of the benchmark. Its score, and its scenes' figures, are those of the median loop.
class BenchmarkResults {
public:
    /// `departures` are the user's, from departuresOf().
    BenchmarkResults(bool isQuick, std::vector<BenchmarkScene> suite, std::vector<std::string> departures);

    /// A result for each scene of the suite. Returns the loop's score.
    double addLoop(std::vector<SceneResult> scenes);
    bool isEmpty() const { return loops_.empty(); }

    /// These need a loop.
    std::string table() const;
    Summary summary(const gpu::Adapter& adapter) const;

private:
    std::size_t medianLoop() const;
    /// The worst loop's score over the best's.
    double stability() const;

    std::string_view suiteName_;
    std::vector<BenchmarkScene> suite_;
    std::vector<std::string> departures_;
    std::vector<std::vector<SceneResult>> loops_;
    std::vector<double> scores_;
};

} // namespace froblins::app
