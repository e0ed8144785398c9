#include "app/benchmark/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/log.hpp"
#include "core/text.hpp"

namespace froblins::app {
namespace {

constexpr std::size_t kMostLapGroups = 20;

/// A fast device draws thousands of laps.
std::vector<double> inGroups(std::span<const double> laps) {
    const std::size_t count = std::min(laps.size(), kMostLapGroups);
    std::vector<double> means;
    for (std::size_t group = 0; group < count; ++group) {
        const std::size_t first = group * laps.size() / count;
        means.push_back(meanOf(laps.subspan(first, (group + 1) * laps.size() / count - first)));
    }
    return means;
}

} // namespace

BenchmarkResults::BenchmarkResults(bool isQuick, std::vector<BenchmarkScene> suite, std::vector<std::string> departures)
    : suiteName_(isQuick ? "quick" : "full"), suite_(std::move(suite)), departures_(std::move(departures)) {}

double BenchmarkResults::addLoop(std::vector<SceneResult> scenes) {
    std::vector<double> rates;
    for (const SceneResult& scene : scenes) {
        const std::size_t index = rates.size();
        rates.push_back(scene.rate());
        std::ranges::for_each(scene.departures, [&](const std::string& departure) { addOnce(departures_, departure); });
        if (!scene.hasWholeLap()) {
            addOnce(departures_, "there was no time for a whole lap of every scene");
        } else if (!loops_.empty() && loops_[0][index].hasWholeLap() && loops_[0][index].checksum != scene.checksum) {
            log::warning("{} gave other results than in the first loop; the device may be unstable",
                         suite_[index].name);
        }
    }
    loops_.push_back(std::move(scenes));
    return scores_.emplace_back(scoreOf(rates));
}

// The lower of the two, for an even number of loops.
std::size_t BenchmarkResults::medianLoop() const {
    std::vector<std::size_t> order(scores_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t loop) { return scores_[loop]; });
    return order[(order.size() - 1) / 2];
}

double BenchmarkResults::stability() const {
    return std::ranges::min(scores_) / std::ranges::max(scores_);
}

std::string BenchmarkResults::table() const {
    constexpr std::string_view kRow = "{:<12}{:>10}{:>12}{:>12}{:>10}{:>10}{:>8}\n";
    std::string text = fmt::format(kRow, "scene", "agents", "triangles", "a second", "1% low", "ms", "laps");
    for (std::size_t index = 0; index < suite_.size(); ++index) {
        const SceneResult& scene = loops_[medianLoop()][index];
        const SeriesStatistics times = scene.times.statistics();
        text += fmt::format(kRow, suite_[index].name, grouped(scene.agents),
                            suite_[index].isSimulation() ? "-" : grouped(scene.triangles),
                            fmt::format("{:.2f}", scene.rate()), fmt::format("{:.2f}", 1000.0 / times.worstHundredth),
                            fmt::format("{:.2f}", times.mean),
                            fmt::format("{:.{}f}", static_cast<double>(scene.times.count()) / scene.lapLength,
                                        scene.hasWholeLap() ? 0 : 3));
    }
    text += fmt::format("score: {:.0f} ({} suite, version {}{})\n", scores_[medianLoop()], suiteName_, kSuiteVersion,
                        departures_.empty() ? "" : fmt::format("; custom: {}", fmt::join(departures_, "; ")));
    if (scores_.size() > 1) {
        text += fmt::format("stability: {:.1f}% (worst {:.0f} over best {:.0f}, in {} loops)\n", 100.0 * stability(),
                            std::ranges::min(scores_), std::ranges::max(scores_), scores_.size());
    }
    return text;
}

Summary BenchmarkResults::summary(const gpu::Adapter& adapter) const {
    Summary scenes;
    for (std::size_t index = 0; index < suite_.size(); ++index) {
        const SceneResult& scene = loops_[medianLoop()][index];
        std::vector<double> loopMs(loops_.size());
        std::ranges::transform(loops_, loopMs.begin(), [&](const auto& loop) { return 1000.0 / loop[index].rate(); });
        Summary own;
        own.number("rate", scene.rate()).text("checksum", fmt::format("{:016x}", scene.checksum));
        own.count("lap_length", scene.lapLength).append(scene.summary);
        own.numbers("lap_ms", scene.hasWholeLap() ? inGroups(scene.lapMs) : std::vector<double>());
        own.numbers("loop_ms", loopMs).numbers("first_times_ms", scene.firstTimesMs);
        scenes.object(suite_[index].name, own);
    }
    Summary summary = Summary::forDevice(adapter);
    summary.number("score", scores_[medianLoop()]).text("suite", suiteName_).count("suite_version", kSuiteVersion);
    summary.texts("departures", departures_).count("loops", scores_.size()).numbers("loop_scores", scores_);
    summary.number("stability", scores_.size() > 1 ? std::optional(stability()) : std::nullopt)
        .object("scenes", scenes);
    return summary;
}

} // namespace froblins::app
