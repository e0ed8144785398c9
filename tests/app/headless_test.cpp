#include <nlohmann/json.hpp>

#include <algorithm>
#include <csignal>
#include <numeric>

#include "app/options/settings.hpp"
#include "app/recording/image_difference.hpp"
#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

using testing::Each;
using testing::HasSubstr;

class Headless : public ProgramTest {
protected:
    /// Starts a run that would never end, and waits until it has recorded some frames.
    std::unique_ptr<Process> startRecording(const Words& environment = {}) const {
        std::unique_ptr<Process> process =
            start(yard("16x16") + Words{"--frames", "100000000", "--shadows", "off", "--timings", "t.csv", "--summary",
                                        "s.json", "--trace", "trace.json"},
                  environment);
        process->waitUntil("recording", [&] { return draftRows("t.csv") > 3; });
        return process;
    }

    void expectCompleteRecording() const {
        const std::size_t frames = table("t.csv").at("frame").size();
        EXPECT_GT(frames, 2U);
        EXPECT_EQ(json("s.json").at("frames"), frames);
        EXPECT_THAT(json("trace.json").dump(), HasSubstr(fmt::format("\"frame {}\"", frames - 1)));
    }
};

TEST_F(Headless, TheValleyIsDrawnAndTimedWithValidationSilent) {
    const Result result =
        succeed({"--headless", "--size", "161x91", "--warmup", "2", "--frames", "5", "--validate", "--tess-level", "9",
                 "--timings", "t.csv", "--summary", "s.json", "--trace", "trace.json", "--screenshot", "valley.png"});
    EXPECT_THAT(result.output, testing::AllOf(HasSubstr("5 frames"), HasSubstr("median"), HasSubstr("terrain")));
    EXPECT_EQ(picture("valley.png").size(), ivec2(161, 91));

    EXPECT_THAT(contentsOf(folder_ / "t.csv"),
                testing::ContainsRegex("^frame,time_s,frame_ms,cpu_ms,gpu_ms(,gpu_[a-z_]+_ms)+,agents,visible,lod_near,"
                                       "lod_mid,lod_far,lod_impostor,tess_level,triangles,gpu_shade_ms,"
                                       "gpu_contact_ms,gpu_water_ms,gpu_effects_ms,sim_s,camera_x,camera_y,camera_z,"
                                       "target_x,target_y,target_z,fov\n"));
    Table rows = table("t.csv");
    ASSERT_THAT(rows["frame"], testing::ElementsAre(0, 1, 2, 3, 4));
    EXPECT_THAT(rows["agents"], Each(3000));
    EXPECT_THAT(rows["visible"], Each(testing::AllOf(testing::Gt(20), testing::Lt(3000))));
    EXPECT_NEAR(1000.0 * rows["time_s"].back(),
                std::accumulate(rows["frame_ms"].begin(), rows["frame_ms"].end() - 1, 0.0), 0.01);

    const nlohmann::json summary = json("s.json");
    std::vector<double> passSums(5);
    for (const auto& [heading, column] : rows) {
        if (heading.starts_with("gpu_") && heading != "gpu_ms") {
            std::ranges::transform(passSums, column, passSums.begin(), std::plus());
        }
        if (heading.ends_with("_ms")) {
            std::vector<double> sorted = column;
            std::ranges::sort(sorted);
            EXPECT_NEAR(summary.at(heading).at("median"), sorted[2], 1e-3) << heading;
            EXPECT_NEAR(summary.at(heading).at("max"), sorted[4], 1e-3) << heading;
        }
    }
    EXPECT_THAT(rows["gpu_ms"], Each(testing::Gt(0.0)));
    EXPECT_THAT(passSums, testing::Pointwise(testing::DoubleNear(0.01), rows["gpu_ms"]));
    EXPECT_NEAR(summary.at("fps_1pct_low"), 1000.0 / std::ranges::max(rows["frame_ms"]), 0.1);
    EXPECT_GT(summary.at("gpu_memory_bytes"), kMebibyte);
    EXPECT_EQ(summary.at("settings").size(), app::settingsTable().size());
    EXPECT_EQ(summary.at("settings").at("tess-level"), 9);
    EXPECT_EQ(summary.at("settings").at("vsync"), "off");

    double tracedMs = 0.0;
    const nlohmann::json trace = json("trace.json");
    for (const nlohmann::json& event : trace.at("traceEvents")) {
        tracedMs += event.at("name") == "terrain" ? event.at("dur").get<double>() / 1000.0 : 0.0;
    }
    EXPECT_NEAR(tracedMs, 5.0 * summary.at("gpu_terrain_ms").at("mean").get<double>(), 0.05);
}

TEST_F(Headless, TheSameSeedGivesTheSameScreenshotAndAnotherSeedAnother) {
    const auto shoot = [&](const std::string& seed) {
        succeed({"--headless", "--size", "96x54", "--frames", "6", "--camera", "portrait", "--seed", seed,
                 "--screenshot", "shot.png"});
        return contentsOf(folder_ / "shot.png");
    };
    const std::string first = shoot("1");
    EXPECT_TRUE(shoot("1") == first);
    EXPECT_FALSE(shoot("2") == first);
}

TEST_F(Headless, AFoxCrowdWalksWithValidationSilent) {
    SKIP_WITHOUT_TEST_DATA();
    succeed(yard() + Words{"--frames", "2", "--screenshot", "froblins.png"});
    succeed(yard() + Words{"--frames", "2", "--screenshot", "foxes.png", "--timings", "t.csv", "--validate",
                           "--character", dataPath("models/Fox/Fox.glb")});
    EXPECT_THAT(table("t.csv").at("visible"), Each(testing::Gt(0)));
    EXPECT_NE(picture("foxes.png"), picture("froblins.png"));
}

TEST_F(Headless, ThePortraitShowsTheWholeCharacterAndFillsTheFrame) {
    succeed({"--headless", "--scene", "studio", "--view", "cracks", "--tess", "off", "--frames", "1", "--size",
             "160x90", "--pose", "mine@0.3", "--turn", "60", "--screenshot", "shot.png"});
    const content::ColorImage shot = picture("shot.png");
    Box covered;
    for (int y = 0; y < shot.height(); ++y) {
        for (int x = 0; x < shot.width(); ++x) {
            if (shot(x, y).r > 0) {
                covered.include({x / 159.0, y / 89.0, 0.0});
            }
        }
    }
    EXPECT_GT(std::min(covered.min.x, covered.min.y), 0.0F);
    EXPECT_LT(std::max(covered.max.x, covered.max.y), 1.0F);
    EXPECT_GT(std::max(covered.size().x, covered.size().y), 0.8F);
}

TEST_F(Headless, WithNoDisplayItSaysSoAndNamesANewScreenshot) {
    folder_.write("froblins.png", "an earlier picture");
    const Result result = succeed({"--scene", "yard.toml", "--size", "32x18"});
    EXPECT_THAT(result.log, testing::AllOf(HasSubstr("no display"), HasSubstr("screenshot: froblins-2.png")));
    EXPECT_EQ(picture("froblins-2.png").size(), ivec2(32, 18));
    EXPECT_EQ(contentsOf(folder_ / "froblins.png"), "an earlier picture");
}

TEST_F(Headless, CtrlCLeavesCompleteFiles) {
    const std::unique_ptr<Process> process = startRecording();
    process->signal(SIGINT);
    EXPECT_EQ(process->finish(), 0) << process->log();
    expectCompleteRecording();
}

TEST_F(Headless, MemoryStaysFlatUntilSigtermEndsALongRun) {
    const std::unique_ptr<Process> process = startRecording();
    const auto residentAfter = [&](std::size_t frames) {
        process->waitUntil("a long run", [&] { return draftRows("t.csv") > frames; });
        return process->residentBytes();
    };
    // Lavapipe compiles a shader when it first draws with it, and the walkers reach the near LOD by frame 400.
    const std::uint64_t early = residentAfter(600);
    EXPECT_LT(residentAfter(1400), early + 4 * kMebibyte);
    process->signal(SIGTERM);
    EXPECT_EQ(process->finish(), 0) << process->log();
    expectCompleteRecording();
}

TEST_F(Headless, ALostDeviceEndsWithAMessageAndCompleteFiles) {
    const std::unique_ptr<Process> process = startRecording(faultyVulkan());
    folder_.write("lose-device", "");
    EXPECT_EQ(process->finish(), 1);
    EXPECT_THAT(process->log(), HasSubstr("froblins: the Vulkan device was lost"));
    expectCompleteRecording();
}

TEST_F(Headless, AValidationMessageGivesStatusOne) {
    folder_.write("misuse", "");
    const Result result = run(yard() + Words{"--frames", "1", "--validate"}, faultyVulkan());
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.log, HasSubstr("froblins: validation gave"));
}

TEST_F(Headless, AFullDiskIsAnErrorThatSparesTheOtherFiles) {
    const Result result =
        run(yard("16x16") + Words{"--frames", "100000000", "--timings", "/dev/full", "--summary", "s.json"});
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.log, HasSubstr("froblins: /dev/full: writing failed: No space left"));
    EXPECT_GT(json("s.json").at("frames"), 0);
}

TEST_F(Headless, CompareFindsEqualSettingsEqual) {
    succeed(Words{"compare", "default", "tess=adaptive", "--frames", "3", "--summary", "s.json", "--validate"} +
            yard());
    EXPECT_TRUE(json("s.json").at("psnr_db").is_null());
    EXPECT_EQ(json("s.json").at("differing_pixels"), 0);
    EXPECT_GT(json("s.json").at("time_ratio"), 0.0);
}

TEST_F(Headless, CompareKeepsItsFramesWhenTheDeviceIsLost) {
    const std::unique_ptr<Process> process = start(Words{"compare", "default", "tess=off", "--frames", "100000000",
                                                         "--summary", "s.json", "--screenshot", "ab.png"} +
                                                       yard("16x16"),
                                                   faultyVulkan());
    process->waitForLog("comparing");
    folder_.write("lose-device", "");
    EXPECT_EQ(process->finish(), 1);
    EXPECT_THAT(process->log(), HasSubstr("froblins: the Vulkan device was lost"));
    EXPECT_THAT(files(), testing::ElementsAre("lose-device", "s.json", "yard.toml"));
    EXPECT_GT(json("s.json").at("frames"), 0);
}

TEST_F(Headless, CompareDrawsWhatTheDemoDrawsUnderEachList) {
    const Words shot = yard() + Words{"--frames", "1", "--camera", "portrait", "--tess-level", "3", "--view", "lod"};
    succeed(shot + Words{"--view", "normals", "--tess", "fixed", "--screenshot", "a.png"});
    succeed(shot + Words{"--tess", "off", "--screenshot", "b.png"});
    succeed(Words{"compare", "view=normals,tess=fixed", "tess=off", "--summary", "s.json"} + shot);

    const app::ImageDifference expected = app::differenceOf(picture("a.png"), picture("b.png"));
    const nlohmann::json summary = json("s.json");
    EXPECT_EQ(summary.at("differing_pixels"), expected.differingPixels);
    EXPECT_NEAR(summary.at("psnr_db"), expected.psnrDb().value(), 1e-4);
    EXPECT_NEAR(summary.at("time_ratio"),
                summary.at("a").at("gpu_ms").at("max").get<double>() /
                    summary.at("b").at("gpu_ms").at("max").get<double>(),
                1e-3);
    EXPECT_EQ(summary.at("a").at("settings").at("tess-level"), 3);
}

} // namespace
} // namespace froblins::test
