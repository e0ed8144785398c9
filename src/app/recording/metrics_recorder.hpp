#pragma once

#include <optional>

#include "app/recording/summary.hpp"
#include "app/recording/timings_file.hpp"
#include "app/recording/trace_file.hpp"

namespace froblins::app {

/// An empty path asks for no file.
struct RecordingPaths {
    Path timings;
    Path summary;
    Path trace;

    bool any() const { return !timings.empty() || !summary.empty() || !trace.empty(); }
};

/// Turns finished frames into the timings, summary and trace files, and the closing table.
class MetricsRecorder {
public:
    /// Opens the files, so that a bad path is reported before any work. None is replaced until commit().
    explicit MetricsRecorder(const RecordingPaths& paths);

    /// Throws InputError if a file would replace one that the run has read.
    void checkNotInputs() const;

    void add(const FrameRecord& frame);
    std::uint64_t frameCount() const { return frameMs_.count(); }

    void addStatistics(Summary& summary) const;
    /// Appends the statistics to `summary` and completes the files. One that fails does not stop the others.
    void commit(Summary summary);

    std::string table() const;

private:
    std::optional<TimingsFile> timings_;
    std::optional<OutputFile> summary_;
    std::optional<TraceFile> trace_;

    Series frameMs_;
    Series cpuMs_;
    Series gpuMs_;
    std::vector<Series> passMs_{passNames().size()};
};

} // namespace froblins::app
