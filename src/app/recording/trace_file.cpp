#include "app/recording/trace_file.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"

namespace froblins::app {
namespace {

long long microseconds(double ms) {
    return std::llround(1000.0 * ms);
}

} // namespace

TraceFile::TraceFile(const Path& path) : file_(path) {
    file_.write(R"({"displayTimeUnit":"ms","traceEvents":[)"
                "\n"
                R"({"ph":"M","pid":1,"name":"process_name","args":{"name":"froblins"}})");
    nameTrack(Track::Frames, "Frames");
    nameTrack(Track::Cpu, "CPU");
    nameTrack(Track::Gpu, "GPU");
}

void TraceFile::add(const FrameRecord& frame) {
    const std::string name = fmt::format("frame {}", frames_++);
    slice(Track::Frames, name, frame.startMs, frame.frameMs);
    slice(Track::Cpu, "record " + name, frame.cpuStartMs, frame.cpuMs);

    // The GPU has its own clock. Its work is drawn at the earliest moment at which it can have started.
    const double gpuStartMs = std::max(gpuIdleMs_, frame.cpuStartMs + frame.cpuMs);
    for (const gpu::PassTime& pass : frame.passes) {
        slice(Track::Gpu, pass.name, gpuStartMs + pass.startMs, pass.ms);
    }
    gpuIdleMs_ = gpuStartMs + frame.gpuMs();

    const auto counter = [&](std::string_view counted, const std::string& values) {
        file_.write(fmt::format(",\n{{\"ph\":\"C\",\"pid\":1,\"name\":\"{}\",\"ts\":{},\"args\":{{{}}}}}", counted,
                                microseconds(frame.startMs), values));
    };
    const render::FrameCounts& counts = frame.counts;
    counter("characters", fmt::format(R"("near":{},"mid":{},"far":{},"impostor":{})", counts.lodNear, counts.lodMid,
                                      counts.lodFar, counts.lodImpostor));
    counter("triangles", fmt::format(R"("drawn":{})", counts.triangles));
    file_.flush();
}

void TraceFile::commit() {
    file_.write("\n]}\n");
    file_.commit();
}

void TraceFile::nameTrack(Track track, std::string_view name) {
    file_.write(",\n");
    file_.write(fmt::format(R"({{"ph":"M","pid":1,"tid":{},"name":"thread_name","args":{{"name":"{}"}}}})",
                            static_cast<int>(track), name));
}

void TraceFile::slice(Track track, std::string_view name, double startMs, double ms) {
    // Rounding both ends, rather than the length, keeps neighbours from overlapping.
    const long long start = microseconds(startMs);
    file_.write(",\n");
    file_.write(fmt::format(R"({{"ph":"X","pid":1,"tid":{},"name":"{}","ts":{},"dur":{}}})", static_cast<int>(track),
                            name, start, microseconds(startMs + ms) - start));
}

} // namespace froblins::app
