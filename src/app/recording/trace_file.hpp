#pragma once

#include "app/recording/frame_record.hpp"
#include "core/output_file.hpp"

namespace froblins::app {

/// The file of --trace, in the JSON trace format that Perfetto and chrome://tracing open: a track each for frames,
/// the CPU and the GPU's passes, and counters for what was drawn.
class TraceFile {
public:
    explicit TraceFile(const Path& path);

    void add(const FrameRecord& frame);
    void commit();
    void checkNotAnInput() const { file_.checkNotAnInput(); }

private:
    enum class Track { Frames = 1, Cpu, Gpu };

    void nameTrack(Track track, std::string_view name);
    void slice(Track track, std::string_view name, double startMs, double ms);

    OutputFile file_;
    std::uint64_t frames_ = 0;
    double gpuIdleMs_ = 0.0;
};

} // namespace froblins::app
