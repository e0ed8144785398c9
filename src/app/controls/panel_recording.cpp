#include "app/controls/panel_recording.hpp"

#include "app/recording/screenshot.hpp"
#include "app/report/report.hpp"

namespace froblins::app {
namespace {

constexpr std::uint64_t kWarmupFrames = 2; // in which the swapchain is made again

} // namespace

PanelRecording::PanelRecording(Demo& demo)
    : demo_(demo), name_(unusedName("froblins-run", {".csv", ".json", ".html"})),
      recorder_({.timings = timingsPath(), .summary = name_ + ".json"}),
      firstFrame_(demo.frames().drawnCount() + kWarmupFrames), hadVsync_(demo.settings.vsync) {
    demo.settings.vsync = hadVsync_ && demo.options().settings.names("vsync");
}

void PanelRecording::add(const FrameRecord& frame) {
    if (frame.number >= firstFrame_) {
        recorder_.add(frame);
    }
}

std::optional<Path> PanelRecording::finish() {
    Summary summary = demo_.describe();
    summary.count("warmup", kWarmupFrames);
    if (frameCount() == 0) {
        return std::nullopt;
    }
    recorder_.commit(std::move(summary));
    Path page = name_ + ".html";
    writeFile(page, report::reportPage(report::readRecordings(std::array{timingsPath()})));
    return page;
}

} // namespace froblins::app
