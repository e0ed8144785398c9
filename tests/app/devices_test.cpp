// The program on kinds of device that the machine lacks: through --assume-gpu, or a preload that poses as one.
#include <nlohmann/json.hpp>

#include "app/recording/image_difference.hpp"
#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

using testing::HasSubstr;

const Words kYardAtAutoQuality = {"--headless", "--scene", "yard.toml", "--size", "96x54",
                                  "--frames",   "2",       "--summary", "s.json"};
const Words kValidatedGpu = {"--assume-gpu", "--validate"};

using AssumingAGpu = ProgramTest;

TEST_F(AssumingAGpu, TheValleyIsDrawnAtHighQualityWithValidationSilent) {
    succeed(Words{"--headless", "--size", "96x54", "--frames", "2", "--summary", "s.json", "--timings", "t.csv"} +
            kValidatedGpu);
    const nlohmann::json summary = json("s.json");
    EXPECT_EQ(summary.at("assume_gpu"), true);
    EXPECT_EQ(summary.at("quality"), "high");
    EXPECT_EQ(summary.at("settings").at("msaa"), 4);
    EXPECT_EQ(summary.at("settings").at("tess"), "adaptive");

    // A GPU's timestamps are written differently from a CPU's.
    const Table rows = table("t.csv");
    double passMs = 0.0;
    for (const auto& [heading, column] : rows) {
        passMs += heading.starts_with("gpu_") && heading != "gpu_ms" ? column.back() : 0.0;
    }
    EXPECT_GT(passMs, 0.0);
    EXPECT_NEAR(passMs, rows.at("gpu_ms").back(), 0.01);
    EXPECT_GT(rows.at("visible").back(), 20.0);
}

TEST_F(AssumingAGpu, ThePictureIsCloseToTheUsualOne) {
    const Words drawing = yard() + Words{"--frames", "2", "--summary", "s.json", "--screenshot"};
    succeed(drawing + Words{"usual.png"});
    EXPECT_EQ(json("s.json").at("assume_gpu"), false);
    succeed(drawing + Words{"gpu.png"} + kValidatedGpu);
    EXPECT_EQ(json("s.json").at("quality"), "low") << "a named preset wins";
    EXPECT_GT(app::differenceOf(picture("usual.png"), picture("gpu.png")).psnrDb().value_or(100.0), 25.0);
}

TEST_F(AssumingAGpu, CompareStartsFromHighQuality) {
    succeed(Words{"compare", "default", "quality=high"} + kYardAtAutoQuality + kValidatedGpu);
    const nlohmann::json summary = json("s.json");
    EXPECT_EQ(summary.at("assume_gpu"), true);
    EXPECT_EQ(summary.at("a").at("settings"), summary.at("b").at("settings"));
    EXPECT_EQ(summary.at("differing_pixels"), 0);
}

TEST_F(AssumingAGpu, SimulateAndFieldRunWithValidationSilent) {
    succeed(Words{"simulate", "--scene", sourcePath("scenes/head-on.toml"), "--trajectories", "t.csv", "--summary",
                  "s.json"} +
            kValidatedGpu);
    EXPECT_EQ(json("s.json").at("assume_gpu"), true);
    EXPECT_EQ(json("s.json").at("arrived"), 2);

    folder_.write("a.map", "type octile\nheight 1\nwidth 4\nmap\n....\n");
    succeed(Words{"field", "a.map", "--goal", "0,0", "-o", "a.npy", "--summary", "f.json"} + kValidatedGpu);
    EXPECT_EQ(json("f.json").at("assume_gpu"), true);
    EXPECT_NEAR(json("f.json").at("longest_time"), 3.0, 1e-3);
}

using AnIntegratedGpu = ProgramTest;

TEST_F(AnIntegratedGpu, DrawsTheSamePictureFromItsSharedHeapWhenTheLocalOneIsFull) {
    if (succeed({"devices"}).output.find(" GPU\n") != std::string::npos) {
        GTEST_SKIP() << "only a software driver can pose as one";
    }
    const Words drawing = yard() + Words{"--frames", "2", "--assume-gpu", "--screenshot"};
    succeed(drawing + Words{"usual.png"});
    folder_.write("integrated", "");
    EXPECT_THAT(succeed({"devices"}, faultyVulkan()).output, HasSubstr("memory:  2304 MiB"));
    EXPECT_THAT(succeed(drawing + Words{"shared.png"}, faultyVulkan()).log,
                HasSubstr("vulkan: the local heap is full"));
    EXPECT_EQ(picture("shared.png"), picture("usual.png"));
}

class APortabilityDriver : public ProgramTest {
protected:
    APortabilityDriver() { folder_.write("portability", ""); }

    void succeedWithinTheSubset(const Words& arguments) const {
        EXPECT_THAT(vulkanReports(succeed(arguments, faultyVulkan()).log), testing::IsEmpty());
    }
};

TEST_F(APortabilityDriver, DrawsTheValleyInstancedWithOnlyComparisonSamplers) {
    succeedWithinTheSubset(
        {"--headless", "--size", "96x54", "--frames", "1", "--quality", "high", "--panel", "--summary", "s.json"});
    EXPECT_EQ(json("s.json").at("settings").at("tess"), "instanced");
}

TEST_F(APortabilityDriver, KeepsATessellationModeThatTheUserNames) {
    succeedWithinTheSubset(kYardAtAutoQuality + Words{"--tess", "adaptive", "--camera", "portrait"});
    EXPECT_EQ(json("s.json").at("settings").at("tess"), "adaptive");

    succeedWithinTheSubset(Words{"compare", "default", "tess=fixed,view=wireframe"} + kYardAtAutoQuality);
    EXPECT_EQ(json("s.json").at("a").at("settings").at("tess"), "instanced");
    EXPECT_EQ(json("s.json").at("b").at("settings").at("tess"), "fixed");
}

TEST_F(APortabilityDriver, IsRefusedByNameWithoutComparisonSamplers) {
    folder_.write("no-shadow-sampler", "");
    const Result result = run(kYardAtAutoQuality, faultyVulkan());
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.log, testing::ContainsRegex("cannot run the demo: it lacks .*mutableComparisonSamplers"));
}

} // namespace
} // namespace froblins::test
