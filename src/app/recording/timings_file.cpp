#include "app/recording/timings_file.hpp"

#include <fmt/format.h>

namespace froblins::app {
namespace {

constexpr std::string_view kCountHeadings = "agents,visible,lod_near,lod_mid,lod_far,lod_impostor,tess_level,triangles";

/// The counts and the camera stand among the passes, so that each column keeps its place when a pass is added.
template <typename PassText>
std::string withPasses(const PassText& passText, std::string_view counts, std::string_view camera) {
    std::string text;
    for (std::size_t pass = 0; pass < passNames().size(); ++pass) {
        text += ',' + passText(pass);
        if (const std::string_view name = passNames()[pass]; name == kPresentPass || name == "effects") {
            text += fmt::format(",{}", name == kPresentPass ? counts : camera);
        }
    }
    return text;
}

} // namespace

TimingsFile::TimingsFile(const Path& path) : file_(path) {
    const auto heading = [](std::size_t pass) { return passHeading(passNames()[pass]); };
    const std::string camera = fmt::format("sim_s,{}", fmt::join(kCameraHeadings, ","));
    file_.write(fmt::format("frame,time_s,frame_ms,cpu_ms,gpu_ms{}\n", withPasses(heading, kCountHeadings, camera)));
}

void TimingsFile::add(const FrameRecord& frame) {
    if (rows_ == 0) {
        originMs_ = frame.startMs;
    }
    const render::FrameCounts& drawn = frame.counts;
    const std::string counts =
        fmt::format("{},{},{},{},{},{},{:.4g},{}", frame.agents, drawn.visible, drawn.lodNear, drawn.lodMid,
                    drawn.lodFar, drawn.lodImpostor, drawn.tessLevel, drawn.triangles);
    const auto& [eye, target, fovDegrees] = frame.camera;
    const std::string camera = fmt::format(
        "{:.3f}",
        fmt::join(std::array{frame.simSeconds, eye.x, eye.y, eye.z, target.x, target.y, target.z, fovDegrees}, ","));
    const std::vector<double> totals = frame.passTotals();
    const auto time = [&](std::size_t pass) { return fmt::format("{:.4f}", totals[pass]); };
    file_.write(fmt::format("{},{:.6f},{:.4f},{:.4f},{:.4f}{}\n", rows_++, (frame.startMs - originMs_) / 1000.0,
                            frame.frameMs, frame.cpuMs, frame.gpuMs(), withPasses(time, counts, camera)));
    file_.flush();
}

} // namespace froblins::app
