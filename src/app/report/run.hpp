#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/options/view_text.hpp"

/// What a report knows of the recordings that it was given.
namespace froblins::app::report {

template <typename Value>
using Named = std::vector<std::pair<std::string, Value>>;

/// Null if there is no such name.
template <typename Value>
const Value* findNamed(const Named<Value>& list, std::string_view name) {
    for (const auto& [own, value] : list) {
        if (own == name) {
            return &value;
        }
    }
    return nullptr;
}

/// The columns of a timings file. All but `frameMs` may be empty, and otherwise have a value for each frame.
struct Timings {
    std::vector<double> frameMs;
    std::vector<double> numbers; ///< The `frame` column
    std::vector<double> cpuMs;
    std::vector<double> gpuMs;
    Named<std::vector<float>> passMs;
    std::vector<double> agents;
    std::vector<double> simSeconds;
    std::vector<UserView> cameras;
};

/// A figure in milliseconds, with what is needed to tell how sure it is.
struct Figure {
    double ms = 0.0;
    /// Nearly independent estimates of it, one from each stretch of the run; none if the run is too short for that.
    std::vector<double> batches;
};

struct Stutter {
    std::size_t row = 0;
    double usualMs = 0.0; ///< The median of the frames around it
};

/// One recording: a timings file, a summary, both, or a scene of a benchmark. A summary alone lacks some figures.
struct Run {
    std::string name;
    Named<std::string> system;     ///< The program and the device, which are what runs are meant to compare
    Named<std::string> conditions; ///< The scene and the settings, which should be the same
    bool hasSummary = false;

    std::uint64_t frames = 0;
    Figure mean;
    std::optional<Figure> median;
    std::optional<Figure> p99;
    std::optional<Figure> worstHundredth; ///< The mean of the slowest 1%
    std::optional<Figure> worstThousandth;
    std::optional<Figure> gpu;
    std::optional<Figure> cpu;
    Named<Figure> passes;
    std::vector<dvec2> percentiles; ///< Shares from 0 to 1, rising, and their times

    Timings timings;
    std::vector<Stutter> stutters; ///< The worst first
};

/// Runs that can be compared.
struct Section {
    std::string title;
    bool isOfSteps = false; ///< Of the simulation, and not of frames
    std::vector<Run> runs;
};

struct BenchmarkScore {
    std::string name;
    std::string suite;
    double score = 0.0;
    Named<double> rates; ///< Of its scenes, in frames or steps a second
    std::vector<double> loopScores;
    std::vector<std::string> departures; ///< From the standard suite
};

struct Recordings {
    std::vector<BenchmarkScore> scores;
    std::vector<Section> sections;

    /// It is added if there is none of that title.
    Section& section(std::string_view title, bool isOfSteps) {
        for (Section& each : sections) {
            if (each.title == title) {
                return each;
            }
        }
        return sections.emplace_back(Section{std::string(title), isOfSteps});
    }
};

/// No number in a recording is larger, which keeps every sum and scale finite.
inline constexpr double kLargestNumber = 1e9;

inline constexpr std::string_view kFramesTitle = "Frames";

} // namespace froblins::app::report
