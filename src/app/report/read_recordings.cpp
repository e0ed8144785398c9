#include <algorithm>
#include <cmath>

#include "app/report/analysis.hpp"
#include "app/report/report.hpp"
#include "app/report/summary_reader.hpp"
#include "app/report/timings_reader.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "core/text.hpp"

namespace froblins::app::report {
namespace {

constexpr std::uint64_t kMaxRecordingBytes = 2048 * kMebibyte;
constexpr std::uint64_t kMaxSummaryBytes = 16 * kMebibyte;

/// A file's own name, unless another of the files has it too.
std::string nameAmong(const Path& file, std::span<const Path> files) {
    const auto isNamesake = [&](const Path& other) { return other != file && other.filename() == file.filename(); };
    return (std::ranges::any_of(files, isNamesake) ? file : file.filename()).string();
}

Run runOfTimings(Timings timings, std::string name) {
    Run run{.name = std::move(name), .timings = std::move(timings)};
    analyse(run);
    if (!run.timings.agents.empty()) {
        run.conditions.emplace_back("agents", fmt::format("{:.0f}", run.timings.agents.back()));
    }
    return run;
}

/// A spreadsheet may have rounded each time to a hundredth.
bool isSummaryOf(const Run& summary, const Run& timed) {
    return summary.hasSummary && summary.timings.frameMs.empty() && !timed.hasSummary &&
           summary.frames == timed.frames && std::abs(summary.mean.ms - timed.mean.ms) < 0.005;
}

void adopt(Run& timed, Run summary) {
    timed.system = std::move(summary.system);
    timed.conditions = std::move(summary.conditions);
    timed.hasSummary = true;
}

/// Of several summaries that fit, the nearest in its mean time is taken.
void joinGivenSummaries(std::vector<Run>& runs) {
    for (std::size_t timed = 0; timed < runs.size(); ++timed) {
        const auto summary = std::ranges::min_element(runs, {}, [&](const Run& run) {
            return isSummaryOf(run, runs[timed]) ? std::abs(run.mean.ms - runs[timed].mean.ms) : HUGE_VAL;
        });
        if (isSummaryOf(*summary, runs[timed])) {
            adopt(runs[timed], std::move(*summary));
            timed -= summary < runs.begin() + static_cast<std::ptrdiff_t>(timed) ? 1 : 0;
            runs.erase(summary);
        }
    }
}

/// The user has not named this file, so whatever is wrong with it is no error.
void joinSummaryBeside(Run& timed, Path file) {
    Recordings beside;
    try {
        file.replace_extension(".json");
        readSummary(readTextFile(file, kMaxSummaryBytes), file.string(), timed.name, beside);
    } catch (const InputError&) {
        return;
    }
    for (const Run& summary : beside.section(kFramesTitle, false).runs) {
        if (isSummaryOf(summary, timed)) {
            adopt(timed, summary);
        } else if (summary.frames > timed.frames) {
            log::warning("{} has {} frames, but {} counts {}; it may be cut short, or of another run", timed.name,
                         timed.frames, file.string(), summary.frames);
        }
    }
}

} // namespace

Recordings readRecordings(std::span<const Path> files) {
    if (files.size() > kMaxReportFiles) {
        throw InputError("{} files are too many for one report; the limit is {}", files.size(), kMaxReportFiles);
    }
    Recordings recordings;
    for (const Path& file : files) {
        const std::string text = readTextFile(file, kMaxRecordingBytes);
        const std::size_t start = text.find_first_not_of(" \t\n");
        if (start == std::string::npos) {
            throw InputError("{}: the file is empty", file.string());
        }
        if (text[start] == '{') {
            readSummary(text, file.string(), nameAmong(file, files), recordings);
        } else {
            recordings.section(kFramesTitle, false)
                .runs.push_back(runOfTimings(readTimings(text, file.string()), nameAmong(file, files)));
        }
    }
    for (Section& section : recordings.sections) {
        joinGivenSummaries(section.runs);
        for (Run& run : section.runs) {
            if (!run.hasSummary) {
                joinSummaryBeside(
                    run, *std::ranges::find(files, run.name, [&](const Path& file) { return nameAmong(file, files); }));
            }
        }
    }
    return recordings;
}

} // namespace froblins::app::report
