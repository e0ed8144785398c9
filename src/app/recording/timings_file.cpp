#include "app/recording/timings_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace froblins::app {
namespace {

/// The passes after `present` have their columns after the counts, so that each column keeps its place.
std::size_t passesBeforeCounts() {
    return std::ranges::find(passNames(), kPresentPass) - passNames().begin() + 1;
}

} // namespace

TimingsFile::TimingsFile(const Path& path) : file_(path) {
    std::vector<std::string> headings;
    std::ranges::transform(passNames(), std::back_inserter(headings), passHeading);
    const std::span passes(headings);
    file_.write(fmt::format("frame,time_s,frame_ms,cpu_ms,gpu_ms,{},"
                            "agents,visible,lod_near,lod_mid,lod_far,lod_impostor,tess_level,triangles,{}\n",
                            fmt::join(passes.first(passesBeforeCounts()), ","),
                            fmt::join(passes.subspan(passesBeforeCounts()), ",")));
}

void TimingsFile::add(const FrameRecord& frame) {
    if (rows_ == 0) {
        originMs_ = frame.startMs;
    }
    const render::FrameCounts& counts = frame.counts;
    const std::vector<double> totals = frame.passTotals();
    const std::span passes(totals);
    file_.write(fmt::format("{},{:.6f},{:.4f},{:.4f},{:.4f},{:.4f},{},{},{},{},{},{},{:.4g},{},{:.4f}\n", rows_++,
                            (frame.startMs - originMs_) / 1000.0, frame.frameMs, frame.cpuMs, frame.gpuMs(),
                            fmt::join(passes.first(passesBeforeCounts()), ","), frame.agents, counts.visible,
                            counts.lodNear, counts.lodMid, counts.lodFar, counts.lodImpostor, counts.tessLevel,
                            counts.triangles, fmt::join(passes.subspan(passesBeforeCounts()), ",")));
    file_.flush();
}

} // namespace froblins::app
