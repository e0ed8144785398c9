#pragma once

#include "app/demo/demo.hpp"
#include "app/recording/metrics_recorder.hpp"

namespace froblins::app {

/// A recording that the user starts and stops while the demo runs. It leaves its timings, its summary and their report
/// in the working folder, under a name that is not taken. Any of its functions may throw Error for a file.
class PanelRecording {
public:
    /// It turns vsync off for as long as it lives, unless the user has asked for it by name.
    explicit PanelRecording(Demo& demo);
    ~PanelRecording() { demo_.settings.vsync = demo_.settings.vsync || hadVsync_; }
    PanelRecording(const PanelRecording&) = delete;
    PanelRecording& operator=(const PanelRecording&) = delete;

    void add(const FrameRecord& frame);
    std::uint64_t frameCount() const { return recorder_.frameCount(); }
    Path timingsPath() const { return name_ + ".csv"; }

    /// Returns the report's path, or nothing if there was no frame to write.
    std::optional<Path> finish();

private:
    Demo& demo_;
    std::string name_;
    MetricsRecorder recorder_;
    std::uint64_t firstFrame_;
    bool hadVsync_;
};

} // namespace froblins::app
