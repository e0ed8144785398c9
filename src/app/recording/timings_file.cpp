#include "app/recording/timings_file.hpp"

#include <fmt/format.h>

namespace froblins::app {

TimingsFile::TimingsFile(const Path& path) : file_(path) {
    file_.write("frame,time_s,frame_ms,cpu_ms,gpu_ms");
    for (const std::string_view pass : passNames()) {
        file_.write("," + passHeading(pass));
    }
    file_.write(",agents,visible,lod_near,lod_mid,lod_far,lod_impostor,tess_level,triangles\n");
}

void TimingsFile::add(const FrameRecord& frame) {
    if (rows_ == 0) {
        originMs_ = frame.startMs;
    }
    const render::FrameCounts& counts = frame.counts;
    file_.write(fmt::format("{},{:.6f},{:.4f},{:.4f},{:.4f},{:.4f},{},{},{},{},{},{},{:.4g},{}\n", rows_++,
                            (frame.startMs - originMs_) / 1000.0, frame.frameMs, frame.cpuMs, frame.gpuMs(),
                            fmt::join(frame.passTotals(), ","), frame.agents, counts.visible, counts.lodNear,
                            counts.lodMid, counts.lodFar, counts.lodImpostor, counts.tessLevel, counts.triangles));
    file_.flush();
}

} // namespace froblins::app
