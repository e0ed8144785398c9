// The benchmark's work and its arithmetic. Its speed is no test's business.
#include <nlohmann/json.hpp>

#include <csignal>

#include "app/benchmark/drawn_scene.hpp"
#include "app/benchmark/simulated_scene.hpp"
#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

using testing::HasSubstr;
using Clock = app::Allowance::Clock;

class Benchmarks : public ProgramTest {
protected:
    /// The quick suite, made smaller still.
    nlohmann::json runSmall(const Words& more) {
        output_ = succeed(Words{"benchmark", "--quick", "--size", "64x36", "--summary", "s.json"} + more).output;
        return json("s.json");
    }

    std::string output_;
};

TEST_F(Benchmarks, RunEverySceneAndScoreByTheDocumentedFormula) {
    const nlohmann::json summary = runSmall({"--agents", "500", "--tess-level", "3", "--report", "r.html"});
    double product = 1.0;
    for (const std::string name : {"close-up", "crowd", "tour", "horde", "simulation"}) {
        const nlohmann::json& scene = summary.at("scenes").at(name);
        const double meanMs = scene.at(name == "simulation" ? "step_ms" : "frame_ms").at("mean");
        EXPECT_NEAR(scene.at("rate").get<double>() * meanMs, 1000.0, 0.01);
        EXPECT_EQ(scene.at(name == "simulation" ? "steps" : "frames"), scene.at("lap_length"));
        EXPECT_THAT(output_, HasSubstr("\n" + name + " "));
        EXPECT_THAT(contentsOf(folder_ / "r.html"), HasSubstr("Benchmark: " + name));
        product *= 1000.0 / meanMs;
    }
    EXPECT_NEAR(summary.at("score").get<double>() / (100.0 * std::pow(product, 0.2)), 1.0, 1e-4);
    EXPECT_EQ(summary.at("suite_version"), app::kSuiteVersion);
    EXPECT_EQ(summary.at("scenes").at("crowd").at("settings").at("msaa"), 4) << "the preset is not the device's";
    EXPECT_THAT(output_, HasSubstr("custom: agents=500; size=64x36; tess-level=3)"));
    EXPECT_THAT(succeed({"report", "s.json", "-o", "again.html"}).log, HasSubstr("s.json is a custom run"));
}

TEST_F(Benchmarks, DrawTheSameFramesInEveryRunAndOtherFramesUnderOtherSettings) {
    const Words two = {"--only", "close-up", "--only", "simulation"};
    const nlohmann::json first = runSmall(two + Words{"--agents", "500", "--tess-level", "3"}).at("scenes");
    const nlohmann::json looped = runSmall(two + Words{"--agents", "500", "--tess-level", "3", "--loops", "3"});
    std::vector<double> scores = looped.at("loop_scores");
    ASSERT_EQ(scores.size(), 3U);
    std::ranges::sort(scores);
    EXPECT_EQ(looped.at("score"), scores[1]);
    EXPECT_NEAR(looped.at("stability"), scores[0] / scores[2], 1e-5);
    EXPECT_THAT(output_, HasSubstr("stability: "));

    const nlohmann::json heavier = runSmall(two + Words{"--agents", "1000", "--tess-level", "5"}).at("scenes");
    for (const char* name : {"close-up", "simulation"}) {
        EXPECT_EQ(looped.at("scenes").at(name).at("checksum"), first.at(name).at("checksum"));
        EXPECT_NE(heavier.at(name).at("checksum"), first.at(name).at("checksum"));
    }
    EXPECT_GT(heavier.at("close-up").at("triangles"), 2 * first.at("close-up").at("triangles").get<int>());
}

TEST_F(Benchmarks, ThatAreInterruptedKeepTheirFinishedLoops) {
    const Words flags = {"benchmark", "--quick", "--only", "simulation", "--agents", "500", "--summary", "s.json"};
    const std::unique_ptr<Process> process = start(flags + Words{"--loops", "1000"});
    process->waitForLog("loop 2 of 1000");
    process->signal(SIGINT);
    EXPECT_EQ(process->finish(), 0);
    EXPECT_GE(json("s.json").at("loops"), 2);
    EXPECT_THAT(run({"benchmark", "--only", "moon"}).log, HasSubstr("no scene \"moon\""));
}

TEST(BenchmarkLaps, AreRepeatedWhileThereIsTimeAndCutShortWhenThereIsNone) {
    gpu::Device device({.assumeGpu = true});
    app::SuiteChanges small{.only = {"close-up", "simulation"}, .agents = 100, .size = ivec2(32, 18)};
    small.settings.assignList("tess-level=1,world-detail=low");
    for (const app::BenchmarkScene& scene : app::benchmarkSuite(false, small, {})) {
        const auto time = scene.isSimulation() ? app::timeSimulation : app::timeDrawing;
        const app::SceneResult once = time(device, scene, {std::nullopt, [](double) {}});
        EXPECT_EQ(once.times.count(), once.lapLength);

        // The time runs out as soon as a second lap has begun.
        int calls = 0;
        app::Allowance ample{Clock::now() + std::chrono::hours(1)};
        ample.progress = [&](double share) { ample.end = share == 1.0 && ++calls > 1 ? Clock::now() : ample.end; };
        const app::SceneResult twice = time(device, scene, ample);
        EXPECT_EQ(twice.times.count(), 2 * once.lapLength) << scene.name;
        EXPECT_EQ(twice.checksum, once.checksum);

        const app::SceneResult cut = time(device, scene, {Clock::now() - std::chrono::hours(1), [](double) {}});
        EXPECT_EQ(cut.times.count(), 1U) << scene.name;
    }
}

} // namespace
} // namespace froblins::test
