// --video, --start, --supersample and camera paths, through the real program and the real ffmpeg.
#include <csignal>

#include "app/demo/step_clock.hpp"
#include "app/recording/image_difference.hpp"
#include "tests/app/harness/program.hpp"

namespace froblins::test {
namespace {

using testing::HasSubstr;

class Films : public ProgramTest {
protected:
    std::string tool(const Words& command) const {
        Process process(command, folder_.path());
        EXPECT_EQ(process.finish(), 0) << process.log();
        EXPECT_EQ(process.log(), "");
        return process.output();
    }

    /// "codec,width,height,rate,frames", with every frame decoded.
    std::string probe(const std::string& name) const {
        return tool({"ffprobe", "-v", "error", "-count_frames", "-of", "csv=p=0", "-show_entries",
                     "stream=codec_name,width,height,r_frame_rate,nb_read_frames", "file:" + name});
    }

    /// A stand-in for ffmpeg that lists an encoder, and otherwise runs `script`. Returns the environment that finds it.
    Words fakeFfmpeg(const std::string& script) const {
        const Path file = folder_.write(
            "bin/ffmpeg",
            "#!/bin/sh\ncase \"$*\" in *-encoders*) echo ' V..... libx264 H.264'; exit;; esac\n" + script);
        std::filesystem::permissions(file, std::filesystem::perms::owner_all);
        return {"PATH=" + file.parent_path().string()};
    }
};

TEST_F(Films, HaveExactlyTheirFramesInEachFormatAtAnOddSizeAndUnderAnyName) {
    const std::vector<std::pair<std::string, std::string>> cases = {{"a b;$(touch x)'é.mp4", "h264,98,56,30/1,17\n"},
                                                                    {"-i.WebM", "vp9,97,55,30/1,17\n"},
                                                                    {"pipe:%d.gif", "gif,97,55,30/1,17\n"}};
    for (const auto& [name, streams] : cases) {
        succeed(yard("97x55") + Words{"--warmup", "2", "--frames", "17", "--validate", "--video=" + name});
        EXPECT_EQ(probe(name), streams);
    }
    EXPECT_THAT(files(), testing::UnorderedElementsAre(cases[0].first, cases[1].first, cases[2].first, "yard.toml"));

    EXPECT_EQ(shell("froblins --headless --scene yard.toml --size 64x36 --frames 5 --video - | cat > piped.mp4").status,
              0);
    EXPECT_EQ(probe("piped.mp4"), "h264,64,36,30/1,5\n");
}

TEST_F(Films, KeepTheColoursOfTheScreenshot) {
    succeed(yard("160x90") + Words{"--camera", "12,30,11:12,0,10", "--view", "field", "--frames", "1", "--video",
                                   "a.mp4", "--screenshot", "shot.png"});
    tool({"ffmpeg", "-v", "error", "-i", "a.mp4", "-sws_flags", "accurate_rnd+full_chroma_int", "decoded.png"});
    const auto meanOf = [&](const std::string& name) {
        const content::ColorImage image = picture(name);
        vec3 sum(0.0F);
        std::ranges::for_each(image.cells(), [&](content::Rgba8 pixel) { sum += vec3(pixel); });
        return sum / static_cast<float>(image.cells().size());
    };
    EXPECT_LT(glm::distance(meanOf("shot.png"), meanOf("decoded.png")), 1.5F);
}

TEST_F(Films, AsNumberedPicturesNeedNoFfmpegAndEndOnTheScreenshot) {
    succeed(yard() +
                Words{"--warmup", "1", "--frames", "3", "--video", "new/100%-%03d.png", "--screenshot", "last.png"},
            {"PATH=/nowhere"});
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder_ / "new"), {}), 3);
    EXPECT_EQ(picture("new/100%-002.png"), picture("last.png"));
    EXPECT_NE(picture("new/100%-000.png"), picture("last.png"));
    EXPECT_THAT(succeed(yard() + Words{"--frames", "2", "--video", "new/100%-%03d.png"}).log,
                HasSubstr("new/100%-002.png and any after it are not of this film"));
}

TEST_F(Films, AMissingFfmpegIsOneLineBeforeAnyDrawing) {
    const Result result = run({"--video", "a.webm"}, {"PATH=/nowhere", "VK_ICD_FILENAMES=absent.json"});
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.log, testing::MatchesRegex("froblins: a.webm needs ffmpeg[^\n]*%04d.png\n"));
    EXPECT_THAT(run({"--video", "a.webm"}, fakeFfmpeg("")).log, HasSubstr("has no encoder for webm"));
}

TEST_F(Films, AnFfmpegThatFailsIsQuotedAndTheOldFileAndTheTimingsSurvive) {
    folder_.write("a.mp4", "precious");
    const Result result = run(yard("320x200") + Words{"--frames", "1000", "--video", "a.mp4", "--timings", "t.csv"},
                              fakeFfmpeg("echo 'No space left on device' >&2; exit 1"));
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.log, HasSubstr("froblins: a.mp4: ffmpeg failed: No space left on device\n"));
    EXPECT_EQ(contentsOf(folder_ / "a.mp4"), "precious");
    EXPECT_THAT(files(), testing::ElementsAre("a.mp4", "bin", "t.csv", "yard.toml"));
}

TEST_F(Films, CtrlCLeavesAPlayableFileWithEveryFrameSoFar) {
    for (const std::string name : {"a.mp4", "a.gif"}) {
        // As a terminal does, it signals the whole process group.
        Process process(Words{"setsid", programPath()} + yard("32x18") +
                            Words{"--frames", "100M", "--video", name, "--timings", "t.csv"},
                        folder_.path(), usualEnvironment());
        process.waitUntil("recording", [&] { return draftRows("t.csv") > 8; });
        process.signalGroup(SIGINT);
        EXPECT_EQ(process.finish(), 0) << process.log();
        EXPECT_THAT(probe(name), testing::EndsWith(fmt::format(",{}\n", table("t.csv").at("frame").size())));
    }
}

TEST_F(Films, StartingLaterGivesThePictureThatDrawingEveryFrameDoes) {
    for (const Words& camera : {Words{}, Words{"--camera", "portrait"}}) {
        const Words flags = Words{"--headless", "--size", "64x36", "--shadows", "off"} + camera;
        succeed(flags + Words{"--warmup", "150", "--frames", "1", "--screenshot", "drawn.png"});
        succeed(flags + Words{"--start", "5", "--frames", "1", "--screenshot", "skipped.png", "--timings", "t.csv",
                              "--validate"});
        EXPECT_EQ(picture("skipped.png"), picture("drawn.png"));
        EXPECT_THAT(table("t.csv").at("sim_s"), testing::ElementsAre(5.0));
    }
}

TEST_F(Films, ARowOfTheTimingsHasWhatDrawsItsFrameAgain) {
    succeed(yard() +
            Words{"--camera", "tour", "--start", "9", "--frames", "20", "--timings", "t.csv", "--screenshot", "a.png"});
    const Table rows = table("t.csv");
    const auto last = [&](const char* column) { return rows.at(column).back(); };
    succeed(yard() + Words{"--start", fmt::format("{}", last("sim_s")), "--frames", "1", "--screenshot", "b.png",
                           "--camera",
                           fmt::format("{},{},{}:{},{},{}:{}", last("camera_x"), last("camera_y"), last("camera_z"),
                                       last("target_x"), last("target_y"), last("target_z"), last("fov"))});
    EXPECT_GT(app::differenceOf(picture("a.png"), picture("b.png")).psnrDb().value_or(99.0), 40.0);
}

TEST_F(Films, OfAPathRunToItsEndAtTheirOwnRate) {
    folder_.write("yard.toml", contentsOf(folder_ / "yard.toml") + R"([[path]]
name = "Flyby"
keys = [{ time = 0.0, eye = [2, 18, 2], target = [12, 10, 1] }, { time = 1.5, eye = [22, 18, 6], target = [12, 10, 1] }]
)");
    succeed(yard("32x18") + Words{"--camera", "flyby", "--video", "a.mp4", "--video-fps", "24", "--timings", "t.csv"});
    EXPECT_EQ(probe("a.mp4"), "h264,32,18,24/1,36\n");
    const std::vector<double> x = table("t.csv").at("camera_x");
    EXPECT_TRUE(std::ranges::is_sorted(x));
    EXPECT_NEAR(x[17], 12.0, 0.002);
    EXPECT_NEAR(x.back(), 22.0, 0.002);
}

TEST_F(Films, SupersamplingIsTheMeanInLinearLightOfALargerPicture) {
    succeed(yard("183x105") + Words{"--frames", "1", "--screenshot", "large.png"});
    succeed(yard("61x35") + Words{"--frames", "1", "--supersample", "3", "--validate", "--screenshot", "small.png"});
    const content::ColorImage large = picture("large.png");
    content::ColorImage expected(61, 35);
    for (int y = 0; y < expected.height(); ++y) {
        for (int x = 0; x < expected.width(); ++x) {
            vec3 sum(0.0F);
            for (int tap = 0; tap < 9; ++tap) {
                sum += glm::pow(vec3(large(3 * x + tap % 3, 3 * y + tap / 3)), vec3(2.2F));
            }
            expected(x, y) = {glm::round(glm::pow(sum / 9.0F, vec3(1.0F / 2.2F))), 255};
        }
    }
    EXPECT_GT(app::differenceOf(expected, picture("small.png")).psnrDb().value_or(99.0), 55.0);
}

TEST(FixedSteps, PutEachFrameAtItsOwnTimeAtAnyRate) {
    for (const std::uint32_t rate : {1U, 24U, 25U, 30U, 60U, 144U}) {
        app::FixedClock clock(rate);
        std::uint64_t steps = 0;
        for (std::uint32_t frame = 1; frame <= 1000; ++frame) {
            const app::FrameSteps by = clock.advance();
            steps += by.steps;
            ASSERT_GT(by.fraction, 0.0F);
            ASSERT_NEAR(static_cast<double>(steps) - 1.0 + by.fraction, 30.0 * frame / rate, 1e-5) << rate;
        }
    }
}

} // namespace
} // namespace froblins::test
