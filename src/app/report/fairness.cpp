#include "app/report/fairness.hpp"

#include <fmt/format.h>

namespace froblins::app::report {

std::vector<std::string> valuesOf(std::span<const Run> runs, Named<std::string> Run::*facts, std::string_view name) {
    std::vector<std::string> values;
    for (const Run& run : runs) {
        if (const std::string* value = findNamed(run.*facts, name)) {
            addOnce(values, *value);
        }
    }
    return values;
}

bool showSameFrames(const Run& first, const Run& second) {
    return first.frames == second.frames && first.timings.numbers == second.timings.numbers &&
           !first.timings.numbers.empty();
}

std::vector<std::string> warningsOf(const Recordings& recordings) {
    std::vector<std::string> warnings;
    for (const BenchmarkScore& score : recordings.scores) {
        if (!score.departures.empty()) {
            warnings.push_back(fmt::format("{} is a custom run of the benchmark, so its score is not comparable: {}",
                                           score.name, fmt::join(score.departures, "; ")));
        }
    }
    std::vector<std::string> differences;
    std::vector<std::string> unknown;
    for (const Section& section : recordings.sections) {
        for (const std::string& name : namesIn(section.runs, &Run::conditions)) {
            if (const auto values = valuesOf(section.runs, &Run::conditions, name); values.size() > 1) {
                addOnce(differences, fmt::format("{} ({})", name, fmt::join(values, " against ")));
            }
        }
        for (const Run& run : section.runs) {
            if (!run.hasSummary && section.runs.size() > 1) {
                unknown.push_back(run.name);
            }
        }
    }
    if (!differences.empty()) {
        warnings.push_back(fmt::format("the runs' settings differ: {}", fmt::join(differences, "; ")));
    }
    if (!unknown.empty()) {
        warnings.push_back(
            fmt::format("there is no summary for {}, so not all settings could be checked", fmt::join(unknown, ", ")));
    }
    return warnings;
}

} // namespace froblins::app::report
