#include "app/report/summary_reader.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "app/report/analysis.hpp"
#include "core/error.hpp"

namespace froblins::app::report {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kDeepestNesting = 16;

/// A summary with a value of the wrong kind, or without one that it needs.
class Malformed : public Error {
public:
    using Error::Error;
};

double numberOf(const Json& value, std::string_view key) {
    if (!value.is_number() || value < 0 || value > kLargestNumber) {
        throw Malformed("\"{}\" must be a number that is not negative", key);
    }
    return value.get<double>();
}

double numberAt(const Json& object, const std::string& key) {
    if (!object.contains(key)) {
        throw Malformed("it lacks \"{}\"", key);
    }
    return numberOf(object[key], key);
}

std::vector<double> numbersAt(const Json& object, const std::string& key) {
    std::vector<double> numbers;
    for (const Json& value : object.value(key, Json::array())) {
        numbers.push_back(numberOf(value, key));
    }
    return numbers;
}

std::string textOf(const Json& value) {
    if (value.is_number_float()) { // so that 17.0 is no other setting than 17
        return fmt::format("{}", value.get<double>());
    }
    return value.is_string() ? value.get<std::string>() : value.dump();
}

void copyFacts(const Json& from, std::initializer_list<const char*> keys, Named<std::string>& to) {
    for (const char* key : keys) {
        if (from.contains(key) && findNamed(to, key) == nullptr) {
            to.emplace_back(key, textOf(from[key]));
        }
    }
}

/// `own` has the times, and lies within `whole`, or is it.
void describe(const Json& whole, const Json& own, Run& run) {
    copyFacts(whole, {"device", "driver", "version"}, run.system);
    for (const Json* from : {&own, &whole}) {
        copyFacts(*from,
                  {"suite", "suite_version", "scene", "replay", "characters", "character", "seed", "agents", "camera",
                   "start", "warmup", "width", "height", "supersample", "assume_gpu", "quality"},
                  run.conditions);
    }
    if (own.contains("settings") && own["settings"].is_object()) {
        for (const auto& [name, value] : own["settings"].items()) {
            run.conditions.emplace_back(name, textOf(value));
        }
    }
}

/// `key` names the statistics of the time that counts.
Run runOf(const Json& whole, const Json& own, const std::string& key, std::string name) {
    Run run{.name = std::move(name), .hasSummary = true};
    describe(whole, own, run);
    const Json& times = own[key];
    run.frames = static_cast<std::uint64_t>(
        numberAt(own.contains("frames") || own.contains("steps") ? own : whole, key == "step_ms" ? "steps" : "frames"));
    run.mean = {numberAt(times, "mean")};
    if (run.frames == 0 || run.mean.ms == 0.0) {
        throw Malformed("it holds no time");
    }
    run.median = Figure{numberAt(times, "median")};
    run.p99 = Figure{numberAt(times, "p99")};
    run.percentiles = {{0.5, run.median->ms}, {0.95, numberAt(times, "p95")}, {0.99, run.p99->ms}};
    if (own.contains("fps_1pct_low") && numberAt(own, "fps_1pct_low") > 0.0) {
        run.worstHundredth = Figure{1000.0 / numberAt(own, "fps_1pct_low")};
    }
    for (const auto& [heading, value] : own.items()) {
        if (heading == "gpu_ms" || heading == "cpu_ms") {
            (heading == "gpu_ms" ? run.gpu : run.cpu) = Figure{numberAt(value, "mean")};
        } else if (heading.starts_with("gpu_") && heading.ends_with("_ms") && heading.size() > 7) {
            run.passes.emplace_back(heading.substr(4, heading.size() - 7), Figure{numberAt(value, "mean")});
        }
    }
    return run;
}

/// Its frames repeat, so its uncertainty comes from its loops, or else from its laps.
Run benchmarkRunOf(const Json& whole, const Json& scene, const std::string& key, const std::string& name) {
    Run run = runOf(whole, scene, key, name);
    run.timings.frameMs = numbersAt(scene, "first_times_ms");
    if (run.timings.frameMs.size() == run.frames) {
        std::vector<double> sorted = run.timings.frameMs;
        std::ranges::sort(sorted);
        run.percentiles = percentileCurve(sorted);
    }
    if (const std::vector<double> loops = numbersAt(scene, "loop_ms"); loops.size() > 1) {
        run.mean.batches = loops;
    } else if (const std::vector<double> laps = numbersAt(scene, "lap_ms"); laps.size() > 1) {
        run.mean.batches = laps;
    }
    return run;
}

void readBenchmark(const Json& whole, const std::string& name, Recordings& recordings) {
    BenchmarkScore& score = recordings.scores.emplace_back(
        BenchmarkScore{.name = name,
                       .suite = fmt::format("{}, version {}", textOf(whole.value("suite", Json("full"))),
                                            textOf(whole["suite_version"])),
                       .score = numberAt(whole, "score"),
                       .loopScores = numbersAt(whole, "loop_scores")});
    for (const Json& departure : whole.value("departures", Json::array())) {
        score.departures.push_back(textOf(departure));
    }
    if (!whole["scenes"].is_object()) {
        throw Malformed(R"("scenes" must have an object for each scene)");
    }
    for (const auto& [title, scene] : whole["scenes"].items()) {
        const bool isOfSteps = scene.contains("step_ms");
        if (!isOfSteps && !scene.contains("frame_ms")) {
            throw Malformed("the scene \"{}\" has no times", title);
        }
        Run run = benchmarkRunOf(whole, scene, isOfSteps ? "step_ms" : "frame_ms", name);
        score.rates.emplace_back(title, 1000.0 / run.mean.ms);
        recordings.section("Benchmark: " + title, isOfSteps).runs.push_back(std::move(run));
    }
}

Json parse(std::string_view text, std::string_view file) {
    try {
        return Json::parse(text, [&](int depth, Json::parse_event_t, const Json&) {
            if (depth > kDeepestNesting) {
                throw InputError("{}: it is JSON, but nested too deeply for a summary of Froblins", file);
            }
            return true;
        });
    } catch (const Json::parse_error& error) {
        const std::string_view read = text.substr(0, error.byte);
        throw InputError("{}:{}: {}", file, std::ranges::count(read, '\n') + 1,
                         error.byte >= text.size() ? "the file is cut short" : "this is not valid JSON");
    } catch (const Json::out_of_range&) {
        throw InputError("{}: it holds a number that is too large", file);
    }
}

} // namespace

void readSummary(std::string_view text, std::string_view file, const std::string& name, Recordings& recordings) {
    const Json whole = parse(text, file);
    const auto hasSide = [&](const char* side) { return whole.contains(side) && whole[side].contains("gpu_ms"); };
    try {
        if (whole.contains("suite_version") && whole.contains("scenes")) {
            readBenchmark(whole, name, recordings);
        } else if (whole.contains("frame_ms")) {
            recordings.section(kFramesTitle, false).runs.push_back(runOf(whole, whole, "frame_ms", name));
        } else if (whole.contains("step_ms")) {
            recordings.section("Steps of the simulation", true).runs.push_back(runOf(whole, whole, "step_ms", name));
        } else if (hasSide("a") && hasSide("b")) {
            for (const char* side : {"a", "b"}) {
                const std::string own = fmt::format("{}: {}", name, textOf(whole[side].value("name", Json(side))));
                recordings.section("Compared settings, by the GPU's time", false)
                    .runs.push_back(runOf(whole, whole[side], "gpu_ms", own));
            }
        } else {
            throw InputError("{}: it is JSON, but no summary of Froblins that holds times{}", file,
                             whole.contains("traceEvents") ? "; a trace opens in Perfetto" : "");
        }
    } catch (const Malformed& error) {
        throw InputError("{}: the summary is damaged: {}", file, error.what());
    }
}

} // namespace froblins::app::report
