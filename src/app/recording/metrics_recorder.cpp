#include "app/recording/metrics_recorder.hpp"

#include "app/recording/first_failure.hpp"
#include "app/recording/optional_output.hpp"
#include "core/error.hpp"

namespace froblins::app {
namespace {

double framesPerSecond(double ms) {
    return 1000.0 / ms;
}

} // namespace

MetricsRecorder::MetricsRecorder(const RecordingPaths& paths) {
    openIfNamed(timings_, paths.timings);
    openIfNamed(summary_, paths.summary);
    openIfNamed(trace_, paths.trace);
}

void MetricsRecorder::checkNotInputs() const {
    checkNotAnInput(timings_);
    checkNotAnInput(summary_);
    checkNotAnInput(trace_);
}

void MetricsRecorder::add(const FrameRecord& frame) {
    const std::vector<double> passMs = frame.passTotals();
    for (std::size_t column = 0; column < passMs.size(); ++column) {
        passMs_[column].add(passMs[column]);
    }
    frameMs_.add(frame.frameMs);
    cpuMs_.add(frame.cpuMs);
    gpuMs_.add(frame.gpuMs());

    const auto addFrame = [&](auto& file) { file.add(frame); };
    FirstFailure failure;
    failure.attempt([&] { writeOrDrop(timings_, addFrame); });
    failure.attempt([&] { writeOrDrop(trace_, addFrame); });
    failure.rethrow();
}

void MetricsRecorder::addStatistics(Summary& summary) const {
    const SeriesStatistics frame = frameMs_.statistics();
    summary.count("frames", frameCount());
    summary.number("fps_mean", framesPerSecond(frame.mean));
    summary.number("fps_1pct_low", framesPerSecond(frame.worstHundredth));
    summary.statistics("frame_ms", frame);
    summary.statistics("cpu_ms", cpuMs_.statistics());
    summary.statistics("gpu_ms", gpuMs_.statistics());
    for (std::size_t column = 0; column < passMs_.size(); ++column) {
        summary.statistics(passHeading(passNames()[column]), passMs_[column].statistics());
    }
}

void MetricsRecorder::commit(Summary summary) {
    addStatistics(summary);
    FirstFailure failure;
    if (timings_) {
        failure.attempt([&] { timings_->commit(); });
    }
    if (summary_) {
        failure.attempt([&] {
            summary_->write(summary.json());
            summary_->commit();
        });
    }
    if (trace_) {
        failure.attempt([&] { trace_->commit(); });
    }
    failure.rethrow();
}

std::string MetricsRecorder::table() const {
    const SeriesStatistics frame = frameMs_.statistics();
    std::string text =
        fmt::format("{} frame{}, {:.1f} fps, 1% low {:.1f} fps\n", frameCount(), frameCount() == 1 ? "" : "s",
                    framesPerSecond(frame.mean), framesPerSecond(frame.worstHundredth));
    text += fmt::format("{:<16}{:>10}{:>10}{:>10}{:>10}{:>10}\n", "ms", "mean", "median", "p95", "p99", "max");
    const auto addRow = [&](std::string_view name, const SeriesStatistics& row) {
        text += fmt::format("{:<16}{:>10.2f}{:>10.2f}{:>10.2f}{:>10.2f}{:>10.2f}\n", name, row.mean, row.median,
                            row.p95, row.p99, row.max);
    };
    addRow("frame", frame);
    addRow("cpu", cpuMs_.statistics());
    addRow("gpu", gpuMs_.statistics());
    for (std::size_t column = 0; column < passMs_.size(); ++column) {
        if (const SeriesStatistics pass = passMs_[column].statistics(); pass.max > 0.0) {
            addRow(fmt::format("  {}", passNames()[column]), pass);
        }
    }
    return text;
}

} // namespace froblins::app
