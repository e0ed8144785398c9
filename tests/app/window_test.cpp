// The window, its keys and its mouse.
#include <nlohmann/json.hpp>

#include <algorithm>

#include "app/options/parse.hpp"
#include "core/random.hpp"
#include "tests/app/harness/in_a_window.hpp"

namespace froblins::test {
namespace {

using content::ColorImage;
using testing::HasSubstr;

TEST_F(InAWindow, KeysChangeTheSettingsAndThePictureAndItFollowsAResize) {
    open({"--scene", "studio", "--no-panel"});
    EXPECT_EQ(press("space", "paused"), "on");
    const ColorImage before = scene();
    EXPECT_EQ(changes(before, aboveNotice(desktop_->capture())), 0U) << "the window shows what a screenshot holds";

    EXPECT_EQ(press("v", "view"), "lod");
    EXPECT_GT(changes(before, scene()), 500U);
    EXPECT_GT(changes(before, aboveNotice(desktop_->capture())), 500U);
    EXPECT_EQ(press("ctrl+v", "view"), "shaded");
    EXPECT_EQ(changes(before, scene()), 0U);

    EXPECT_EQ(press("t", "tess"), "instanced");
    EXPECT_EQ(press("t", "tess"), "off");
    EXPECT_GT(changes(before, scene()), 100U);
    EXPECT_EQ(press("bracketleft", "tess-level"), "16");
    EXPECT_EQ(press("bracketright", "tess-level"), "17");
    EXPECT_EQ(press("l", "lod"), "near");
    EXPECT_EQ(press("k", "skinning"), "single-pass");
    EXPECT_EQ(press("c", "culling"), "off");
    EXPECT_EQ(press("j", "seams"), "raw");
    EXPECT_EQ(press("m", "displacement-mips"), "off");

    desktop_->resize({{333, 211}});
    EXPECT_EQ(demo_->waitForLog("size: "), "333x211");
    const ColorImage resized = screenshot();
    ASSERT_EQ(resized.size(), ivec2(333, 211));
    EXPECT_EQ(changes(aboveNotice(resized), aboveNotice(desktop_->capture())), 0U);
    quit();
}

TEST_F(InAWindow, AReplayPausesAndScrubsByKeyAndBySlider) {
    folder_.write("run.txt", "# framerate: 1\n# id frame x/m y/m\n1 10 8 10\n1 30 16 10\n");
    open(kFromAbove + Words{"--replay", "run.txt", "--size", "480x440"});
    EXPECT_EQ(press("space", "paused"), "on");
    EXPECT_EQ(press("Home", "time"), "10.00 s");
    const ColorImage start = scene();
    EXPECT_EQ(press("Next", "time"), "15.00 s");
    EXPECT_GT(changes(start, scene()), 30U);
    EXPECT_EQ(press("comma", "time"), "14.97 s");
    EXPECT_EQ(press("End", "time"), "30.00 s");
    EXPECT_EQ(press("Prior", "time"), "25.00 s");
    press("Home", "time");
    EXPECT_EQ(changes(start, scene()), 0U);
    EXPECT_THAT(press("p", "refused"), HasSubstr("a replay"));

    press("Tab", "panel");
    screenshot();
    desktop_->drag({60, 328}, {155, 328}, 1);
    EXPECT_THAT(demo_->waitForLog("time: "), testing::MatchesRegex("[12][0-9]\\.[0-9]+ s"));
    quit();
}

TEST_F(InAWindow, TheSplitScreenIsPlainOnTheLeftAndTessellatedOnTheRight) {
    open({"--scene", "studio", "--no-panel", "--shadows", "off", "--lod", "near"});
    press("space", "paused");
    const auto left = [](const ColorImage& image) { return part(image, {0, 45}, {kCentre.x - 2, image.height()}); };
    const auto right = [](const ColorImage& image) { return part(image, {kCentre.x + 2, 45}, image.size()); };
    const ColorImage tessellated = scene();
    EXPECT_EQ(press("x", "split"), "on");
    const ColorImage split = scene();
    press("x", "split");
    press("t", "tess");
    ASSERT_EQ(press("t", "tess"), "off");
    const ColorImage plain = scene();

    EXPECT_EQ(changes(left(split), left(plain)), 0U);
    EXPECT_EQ(changes(right(split), right(tessellated)), 0U);
    EXPECT_GT(changes(left(split), left(tessellated)), 50U);
    EXPECT_GT(changes(right(split), right(plain)), 50U);
    quit();
}

TEST_F(InAWindow, PauseHoldsTheCrowdWhileStepsAndTheCameraStillWork) {
    open(kFromAbove);
    press("space", "paused");
    ColorImage last = scene();
    EXPECT_EQ(changes(last, scene()), 0U);
    const auto expectChange = [&](const char* cause) {
        const ColorImage before = std::exchange(last, scene());
        EXPECT_GT(changes(before, last), 0U) << cause;
    };
    const int step = std::stoi(press("n", "step"));
    expectChange("a step");
    EXPECT_EQ(std::stoi(press("period", "step")), step + 1);
    last = scene();

    desktop_->press({"w"});
    expectChange("flying");
    desktop_->drag(kCentre, kCentre + ivec2(30, 0), 3);
    expectChange("looking");
    EXPECT_EQ(press("4", "camera"), "overview");
    expectChange("a named camera");
    EXPECT_EQ(press("F1", "help"), "on");
    expectChange("the list of keys");
    quit();
}

TEST_F(InAWindow, EachToolLeavesItsMarkWhereTheMouseIs) {
    open(kFromAbove);
    press("space", "paused");
    const auto middle = [&] { return part(screenshot(), kCentre - ivec2(90, 70), kCentre + ivec2(90, 25)); };
    for (const auto& [key, tool] :
         {std::pair{"p", "poison"}, {"g", "ghost"}, {"b", "boulder"}, {"i", "mine"}, {"r", "grove"}}) {
        const ColorImage before = middle();
        EXPECT_EQ(press(key, "tool"), tool);
        desktop_->click(kCentre);
        EXPECT_EQ(demo_->waitForLog(std::string(tool) + ": "), "12.0,10.0");
        EXPECT_EQ(press("o", "tool"), "look");
        EXPECT_GT(changes(before, middle()), 20U) << tool;
    }
    EXPECT_EQ(press("BackSpace", "poison"), "cleared");
    quit();
}

TEST_F(InAWindow, ThePoisonThatIsDroppedReroutesTheCrowdFarBehindIt) {
    open(kFromAbove + Words{"--view", "field", "--agents", "1"});
    const auto upstream = [&] { return part(screenshot(), {40, 80}, {70, 120}); };
    const ColorImage before = upstream();
    press("p", "tool");
    desktop_->click(kCentre + ivec2(60, 0));
    demo_->waitForLog("poison: ");
    demo_->waitUntil("the field changed", [&] { return changes(before, upstream()) > before.cells().size() / 2; });
    quit();
}

TEST_F(InAWindow, TheCameraFollowsTheFroblinThatIsClicked) {
    open(kFromAbove + Words{"--agents", "1", "--view", "cracks", "--lod", "far"});
    press("f", "tool");
    desktop_->click(kCentre);
    EXPECT_EQ(demo_->waitForLog("follow: "), "0");
    const auto showsItInTheMiddle = [&] {
        const ColorImage middle = part(screenshot(), kCentre - 6, kCentre + 6);
        return std::ranges::any_of(middle.cells(), [](content::Rgba8 pixel) { return pixel.r > 0; });
    };
    EXPECT_TRUE(showsItInTheMiddle());
    // In 150 steps it walks a metre and a half, which would take it out of the middle of a still picture.
    const int first = std::stoi(press("n", "step"));
    demo_->waitUntil("a walk", [&] {
        press("space", "paused");
        screenshot();
        return std::stoi(press("n", "step")) > first + 150;
    });
    EXPECT_TRUE(showsItInTheMiddle());
    quit();
}

TEST_F(InAWindow, TheCrowdChangesSizeAndClosingLeavesCompleteFiles) {
    open({"--timings", "t.csv", "--screenshot", "last.png"});
    EXPECT_EQ(press("plus", "agents"), "24");
    screenshot();
    desktop_->press({"minus"});
    EXPECT_EQ(press("minus", "agents"), "12");
    EXPECT_EQ(demo_->waitForLog("agents: "), "6");
    screenshot();
    desktop_->close();
    EXPECT_EQ(demo_->finish(), 0) << demo_->log();
    EXPECT_THAT(table("t.csv").at("agents"), testing::IsSupersetOf({12, 24, 6}));
    EXPECT_EQ(picture("last.png").size(), kSize);
}

TEST_F(InAWindow, ACrowdThatTheGroundCannotHoldIsRefusedAndTheOldOneGoesOn) {
    folder_.write("pen.toml", "[world]\nsize = [4, 3]\n[[group]]\ncount = 30\nrect = [0, 0, 4, 3]\nspeed = 0\n");
    open({"--scene", "pen.toml"});
    const int step = std::stoi(press("n", "step"));
    EXPECT_THAT(press("plus", "refused"), HasSubstr("60 agents do not fit"));
    EXPECT_EQ(std::stoi(press("n", "step")), step + 1);
    EXPECT_EQ(press("minus", "agents"), "15");
    quit();
}

TEST_F(InAWindow, ANewCrowdIsRefusedWhenABoulderCoversItsStart) {
    folder_.write("spot.toml", "[world]\nsize = [24, 20]\n[[group]]\ncount = 1\nrect = [12, 10, 12, 10]\nspeed = 0\n");
    open(kFromAbove + Words{"--scene", "spot.toml"});
    press("space", "paused");
    press("b", "tool");
    desktop_->click(kCentre);
    demo_->waitForLog("boulder: ");
    press("o", "tool");
    const ColorImage before = scene();
    EXPECT_THAT(press("plus", "refused"), HasSubstr("no room to stand"));
    press("o", "tool"); // a short notice, in place of one that covers the picture
    EXPECT_EQ(changes(before, scene()), 0U);
    quit();
}

TEST_F(InAWindow, ThePanelTakesItsOwnClicks) {
    open({"--camera", "12,12,22:12,0,10", "--size", "400x460"});
    press("p", "tool");
    for (int y = 170; demo_->log().find("camera: ") == std::string::npos; y += 10) {
        ASSERT_LT(y, 260) << "no camera button was found";
        desktop_->click({140, y});
        screenshot();
    }
    EXPECT_THAT(demo_->log(), testing::AllOf(HasSubstr("camera: crowd"), testing::Not(HasSubstr("\npoison: "))));
    quit();
}

TEST_F(InAWindow, ThePanelIsTwiceAsWideOnAScreenOfTwiceTheDensity) {
    const auto panelWidth = [&](int dotsPerInch) {
        open({"--size", "640x300", "--view", "cracks", "--camera", "0,5,0:0,9,-1"}, {}, dotsPerInch);
        const ColorImage row = part(screenshot(), {0, 260}, {640, 261}); // below the view's legend
        quit();
        return static_cast<double>(std::ranges::count_if(row.cells(), [](auto pixel) { return pixel.g > 0; }));
    };
    const double usual = panelWidth(96);
    EXPECT_GT(usual, 200.0);
    EXPECT_NEAR(panelWidth(192), 2.0 * usual, 4.0);
}

TEST_F(InAWindow, ItSurvivesRapidResizingOnePixelMinimisingAndFullScreen) {
    open({});
    Random random(7);
    std::vector<ivec2> sizes(40);
    std::ranges::generate(sizes, [&] { return ivec2{2 + random.below(300), 2 + random.below(200)}; });
    desktop_->resize(sizes);
    desktop_->resize({{1, 1}});
    demo_->waitForLog("size: 1x1");
    EXPECT_EQ(screenshot().size(), ivec2(1, 1));
    desktop_->resize({kSize});
    demo_->waitForLog("size: 320x200");

    desktop_->setMinimised(true);
    demo_->waitForLog("minimised: on");
    desktop_->setMinimised(false);
    demo_->waitForLog("minimised: off");
    desktop_->focus();

    EXPECT_EQ(press("F11", "full-screen"), "on");
    demo_->waitForLog("size: 640x480");
    EXPECT_EQ(press("F11", "full-screen"), "off");
    demo_->waitForLog("size: 320x200");
    desktop_->focus();
    quit();
}

TEST_F(InAWindow, ItSurvivesEveryKeyInRandomOrder) {
    open({"--size", "96x64", "--agents", "3", "--tess-level", "3", "--timings", "t.csv"});
    // Keys that step through many values are repeated, so that two rounds reach them all.
    Words keys;
    for (const std::string_view key : app::split(
             "a b c c d e f g h i j j k k l l l m n o p q r s t t t u v v v v v v w x y z 0 1 2 3 4 5 6 7 8 9 "
             "space Tab BackSpace bracketleft bracketright period minus equal F1 F2 F3 F9 ctrl+z Up Return shift+w",
             ' ')) {
        keys.emplace_back(key);
    }
    Random random(1);
    for (int round = 0; round < 2 || draftRows("t.csv") <= 200; ++round) {
        for (std::size_t i = 0; i < keys.size(); ++i) {
            std::swap(keys[i], keys[i + random.below(count32(keys) - static_cast<std::uint32_t>(i))]);
            desktop_->press({keys[i], "F12"});
            demo_->waitForLog("screenshot: ");
        }
        desktop_->click({90, 40});
    }
    quit();
    EXPECT_GT(table("t.csv").at("frame").size(), 200U);
}

TEST_F(InAWindow, OnlyTheLastCopyWaitsForTheSwapchainImage) {
    folder_.write("trace-queue", "");
    desktop_.emplace();
    const Result result = succeed({"--scene", "yard.toml", "--quality", "low", "--size", "96x64", "--frames", "4",
                                   "--validate", "--timings", "t.csv"},
                                  desktop_->environment() + faultyVulkan());
    Words calls = vulkanReports(result.log);
    std::erase(calls, "wait");
    const Words frame = {"submit shaders", "acquire", "submit copies after a semaphore", "present"};
    ASSERT_GE(calls.size(), 12U);
    EXPECT_EQ(Words(calls.end() - 12, calls.end()), frame + frame + frame);

    const Table rows = table("t.csv");
    std::vector<double> passSums(4);
    for (const auto& [heading, column] : rows) {
        if (heading.starts_with("gpu_") && heading != "gpu_ms") {
            std::ranges::transform(passSums, column, passSums.begin(), std::plus());
        }
    }
    EXPECT_THAT(passSums, testing::Pointwise(testing::DoubleNear(0.01), rows.at("gpu_ms")));
    EXPECT_THAT(rows.at("gpu_present_ms"), testing::Each(testing::Gt(0.0)));
}

TEST_F(InAWindow, ASwapchainThatFailsDuringAResizeIsCreatedAgainButNotForever) {
    open({"--timings", "t.csv"}, faultyVulkan());
    folder_.write("fail-swapchain", "123");
    desktop_->resize({{333, 211}});
    EXPECT_EQ(demo_->waitForLog("size: "), "333x211");
    EXPECT_EQ(vulkanReports(demo_->log()), Words(3, "swapchain failed"));

    // A frame that is drawn but gets no image is dropped, and the next ones are shown.
    press("space", "paused");
    folder_.write("stale-acquire", "");
    demo_->waitUntil("an acquire", [&] { return !std::filesystem::exists(folder_ / "stale-acquire"); });
    press("v", "view");
    screenshot();
    const ColorImage drawn = scene();
    EXPECT_EQ(changes(drawn, aboveNotice(desktop_->capture())), 0U);

    folder_.write("fail-swapchain", std::string(1000, '.'));
    desktop_->resize({kSize});
    EXPECT_EQ(demo_->finish(), 1);
    EXPECT_THAT(demo_->log(), testing::ContainsRegex("froblins: .* after 20 attempts.*swapchain of 320x200"));
    EXPECT_THAT(demo_->log(), testing::Not(HasSubstr("validation")));
    EXPECT_THAT(table("t.csv").at("gpu_present_ms"), testing::Contains(0.0));
}

TEST_F(InAWindow, SlowFramesLowerTheRenderScaleOnACpuButNotOnAGpu) {
    folder_.write("slow-present", "");
    folder_.write("trace-queue", "");
    const auto logOfSlowFrames = [&](const Words& flags) {
        open(Words{"--quality", "auto", "--size", "96x64"} + flags, faultyVulkan());
        demo_->waitUntil("30 frames", [&] { return demoPresents(demo_->log()) > 30; });
        quit();
        return demo_->log();
    };
    EXPECT_THAT(logOfSlowFrames({"--assume-gpu"}), testing::Not(HasSubstr("render-scale: ")));
    if (succeed({"devices"}).output.find(" GPU\n") == std::string::npos) {
        EXPECT_THAT(logOfSlowFrames({}), HasSubstr("render-scale: "));
    }
}

TEST_F(InAWindow, AnAssumedGpuShowsHighQualityAndFollowsAResize) {
    open({"--quality", "auto", "--assume-gpu", "--size", "160x120", "--no-panel", "--summary", "s.json"});
    press("space", "paused");
    desktop_->resize({{171, 133}});
    EXPECT_EQ(demo_->waitForLog("size: "), "171x133");
    const ColorImage drawn = scene();
    EXPECT_EQ(changes(drawn, aboveNotice(desktop_->capture())), 0U);
    quit();
    EXPECT_EQ(json("s.json").at("quality"), "high");
    EXPECT_EQ(json("s.json").at("assume_gpu"), true);
}

TEST_F(InAWindow, ExhaustedMemoryEndsWithAMessageAndCompleteFiles) {
    open({"--timings", "t.csv"}, faultyVulkan());
    screenshot();
    screenshot();
    screenshot();
    folder_.write("fill-memory", "");
    desktop_->press({"plus"});
    EXPECT_EQ(demo_->finish(), 1);
    EXPECT_THAT(demo_->log(), HasSubstr("froblins: the GPU ran out of memory"));
    EXPECT_GT(table("t.csv").at("frame").size(), 1U);
}

} // namespace
} // namespace froblins::test
