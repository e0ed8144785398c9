#include "app/commands/benchmark.hpp"

#include "app/benchmark/drawn_scene.hpp"
#include "app/benchmark/results.hpp"
#include "app/benchmark/simulated_scene.hpp"
#include "app/commands/interrupt.hpp"
#include "app/recording/first_failure.hpp"
#include "app/recording/optional_output.hpp"
#include "app/report/report.hpp"
#include "app/report/summary_reader.hpp"
#include "core/output_file.hpp"
#include "core/standard_output.hpp"

namespace froblins::app {
namespace {

using Clock = Allowance::Clock;

/// With its loading. Five of them make three minutes.
constexpr std::chrono::seconds kSceneTime{35};

class Interrupted : public Error {
public:
    Interrupted() : Error("interrupted before the suite was finished, so there is no score") {}
};

/// Each scene has until a fixed moment, so that one which overruns takes its time from the next.
std::vector<SceneResult> runLoop(gpu::Device& device, std::span<const BenchmarkScene> suite, bool isQuick) {
    const Clock::time_point loopStart = Clock::now();
    std::vector<SceneResult> results;
    for (const BenchmarkScene& scene : suite) {
        const std::string job = fmt::format("{}, scene {} of {}", scene.name, results.size() + 1, suite.size());
        const Clock::time_point start = Clock::now();
        const Clock::time_point end = loopStart + std::ssize(results) * kSceneTime + kSceneTime;
        const auto progress = [&](double lapShare) {
            if (interrupted()) {
                throw Interrupted();
            }
            const double timeShare = isQuick || end <= start ? 1.0 : 1.0 * (Clock::now() - start) / (end - start);
            log::progress(job, std::min(static_cast<int>(100.0 * std::min(lapShare, timeShare)), 99), 100);
        };
        progress(0.0);
        const Allowance allowance{isQuick ? std::nullopt : std::optional(end), progress};
        results.push_back((scene.isSimulation() ? timeSimulation : timeDrawing)(device, scene, allowance));
        log::progress(job, 100, 100);
    }
    return results;
}

std::string pageOf(std::string_view summary, const std::string& name) {
    report::Recordings recordings;
    report::readSummary(summary, "the benchmark", name, recordings);
    return report::reportPage(recordings);
}

void saveIfNamed(std::optional<OutputFile>& file, std::string_view contents) {
    if (file) {
        file->write(contents);
        file->commit();
    }
}

} // namespace

void runBenchmark(const BenchmarkOptions& options) {
    // A software driver would otherwise get cheaper filtering and kernels of its own.
    gpu::DeviceOptions deviceOptions = options.device;
    deviceOptions.assumeGpu = true;
    const std::vector<BenchmarkScene> suite = benchmarkSuite(options.isQuick, options.custom, deviceOptions);
    std::vector<std::string> departures = departuresOf(options.custom);
    if (options.device.validate) {
        departures.emplace_back("validation is on");
    }
    catchInterrupts();
    std::optional<OutputFile> summaryFile;
    std::optional<OutputFile> reportFile;
    openIfNamed(summaryFile, options.summary);
    openIfNamed(reportFile, options.report);

    gpu::Device device(deviceOptions);
    printResult("{}, {}\n", device.adapter().name, device.adapter().driver);
    BenchmarkResults results(options.isQuick, suite, std::move(departures));
    FirstFailure failure;
    failure.attempt([&] {
        try {
            for (std::uint32_t loop = 1; loop <= options.loops; ++loop) {
                const double score = results.addLoop(runLoop(device, suite, options.isQuick));
                if (options.loops > 1) {
                    log::info("loop {} of {}: {:.0f}", loop, options.loops, score);
                }
            }
        } catch (const Interrupted&) {
            if (results.isEmpty()) {
                throw;
            }
        }
    });
    if (!results.isEmpty()) {
        writeResult(results.table());
        const std::string json = results.summary(device.adapter()).json();
        failure.attempt([&] { saveIfNamed(summaryFile, json); });
        failure.attempt([&] { saveIfNamed(reportFile, reportFile ? pageOf(json, device.adapter().name) : ""); });
    }
    failure.rethrow();
}

} // namespace froblins::app
